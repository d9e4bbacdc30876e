package dev.saddleback.internal.model;

import dev.saddleback.internal.lanes.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sparse symmetric matrix of formulas, being summed up. */
public final class Symmetric {
    private final Formula[] diagonal;
    private final Map<Long, Integer> positions = new HashMap<>();
    private final List<int[]> places = new ArrayList<>();
    private final List<Formula> entries = new ArrayList<>();

    public Symmetric(int size) {
        diagonal = new Formula[size];
        Arrays.fill(diagonal, Formula.ZERO);
    }

    public int size() {
        return diagonal.length;
    }

    /** Adds to the entry and to its mirror image. */
    public void add(int i, int j, Formula value) {
        if (i == j) {
            diagonal[i] = diagonal[i].plus(value);
        } else if (!value.is(0)) {
            int k = position(i, j);
            entries.set(k, entries.get(k).plus(value));
        }
    }

    /** Adds weight a a'. */
    public void addSquare(Linear a, Formula weight) {
        for (int p = 0; p < a.size() && !weight.is(0); p++) {
            Formula scaled = weight.times(a.coefficients()[p]);
            for (int q = 0; q <= p; q++) {
                add(a.columns()[p], a.columns()[q], scaled.times(a.coefficients()[q]));
            }
        }
    }

    /** The place among {@link #entries()} of an entry off the diagonal, which is made if it is missing. */
    public int position(int i, int j) {
        long key = (long) Math.max(i, j) * diagonal.length + Math.min(i, j);
        Integer known = positions.putIfAbsent(key, entries.size());
        if (known != null) {
            return known;
        }
        places.add(new int[] {Math.max(i, j), Math.min(i, j)});
        entries.add(Formula.ZERO);
        return entries.size() - 1;
    }

    public List<Formula> diagonal() {
        return Arrays.asList(diagonal);
    }

    /** The entries below the diagonal. */
    public List<Formula> entries() {
        return entries;
    }

    public Pattern pattern() {
        Pattern pattern =
                new Pattern(size(), new int[places.size()], new int[places.size()], new boolean[places.size()]);
        for (int k = 0; k < places.size(); k++) {
            pattern.rows()[k] = places.get(k)[0];
            pattern.columns()[k] = places.get(k)[1];
            pattern.varies()[k] = !entries.get(k).isConstant();
        }
        return pattern;
    }
}
