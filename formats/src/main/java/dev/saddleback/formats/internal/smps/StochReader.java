package dev.saddleback.formats.internal.smps;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a stoch file's INDEP, BLOCKS and SCENARIOS sections. */
final class StochReader {
    private static final List<String> SECTIONS = List.of("STOCH", "NAME", "INDEP", "BLOCKS", "SCENARIOS");
    private static final double WARNING_MISS = 1e-6;
    private static final double REFUSAL_MISS = 0.05;
    private static final String SCENARIOS = "the scenarios";

    /** How a value changes the core's. */
    private enum Mode {
        REPLACE,
        ADD,
        MULTIPLY
    }

    private final Cards cards;
    private final Core core;
    private final List<String> notes;
    private final Targets targets;
    private final Map<String, RandomFactor> factors = new LinkedHashMap<>();
    private final Map<Long, RandomFactor.Entry> entries = new HashMap<>();
    private final Map<Long, Stoch.Continuous> continuous = new LinkedHashMap<>();

    /** The positions that a continuous law covers. */
    private final Set<Long> drawn = new HashSet<>();

    private final Names scenarios = new Names();
    private String distribution = "DISCRETE";
    private Mode mode = Mode.REPLACE;

    /** The factor whose latest outcome the lines are filling in. */
    private @Nullable RandomFactor open;

    StochReader(Cards cards, Core core, List<String> notes) {
        this.cards = cards;
        this.core = core;
        this.notes = notes;
        this.targets = new Targets(cards, core, notes);
    }

    Stoch read(Place file) {
        while (cards.next()) {
            if (cards.isHeader()) {
                startSection();
            } else {
                readLine();
            }
        }
        checkProbabilities(file);
        settleFixedBounds();
        return new Stoch(
                List.copyOf(factors.values()),
                List.copyOf(continuous.values()),
                factors.size() == 1 && scenarios.size() > 0 && continuous.isEmpty());
    }

    private void startSection() {
        String section = cards.section();
        if (section.equals("CHANCE") || section.equals("ICC")) {
            throw cards.error(0, "Chance constraints are not supported. Every constraint must hold in every scenario.");
        }
        if (!SECTIONS.contains(section)) {
            throw cards.unknownSection(SECTIONS);
        }
        open = null;
        distribution = "DISCRETE";
        mode = Mode.REPLACE;
        for (int k = 1; k < cards.count() && !section.equals("STOCH") && !section.equals("NAME"); k++) {
            String word = cards.word(k);
            if (word.equals("REPLACE") || word.equals("ADD") || word.equals("MULTIPLY")) {
                mode = Mode.valueOf(word);
            } else if (word.equals("DISCRETE")
                    || (section.equals("INDEP") && (word.equals("UNIFORM") || word.equals("NORMAL")))) {
                distribution = word;
            } else {
                throw cards.error(
                        k,
                        section + " " + word + " is not supported. INDEP takes DISCRETE, UNIFORM or NORMAL,"
                                + " and BLOCKS and SCENARIOS take DISCRETE; REPLACE, ADD or MULTIPLY may follow.");
            }
        }
        if (distribution.equals("NORMAL")) {
            notes.add(cards.place(0).label()
                    + ": the second number of NORMAL is read as the variance, as the format says,"
                    + " not as the standard deviation.");
        }
    }

    private void readLine() {
        String section = cards.section();
        if (section.equals("SCENARIOS") && cards.is(0, "SC") && !targets.isCoefficient()) {
            startScenario();
        } else if (section.equals("BLOCKS") && cards.is(0, "BL") && !targets.isCoefficient()) {
            cards.require(cards.count() >= 3, "BL BLOCK PERIOD PROBABILITY");
            open = factor("the block " + cards.field(1));
            open.addOutcome(probability(cards.count() - 1), open.size() == 0 ? RandomFactor.CORE : 0);
        } else if (open != null) {
            readValues(open);
        } else if (section.equals("INDEP")) {
            readIndependent();
        } else {
            throw cards.error(0, "A value must follow INDEP, a BL line under BLOCKS, or an SC line under SCENARIOS.");
        }
    }

    private void startScenario() {
        cards.require(cards.count() >= 4, "SC SCENARIO PARENT PROBABILITY PERIOD");
        int parent = cards.find(2, scenarios);
        if (parent < 0
                && !cards.is(2, "ROOT")
                && !cards.is(2, "'ROOT'")
                && !Typography.key(cards.word(2)).equals("ROOT")) {
            throw cards.error(
                    2,
                    "The parent " + Words.quote(cards.field(2)) + " is neither ROOT nor an earlier scenario."
                            + Spelling.suggest(cards.field(2), scenarios.all()));
        }
        open = open == null ? factor(SCENARIOS) : open;
        if (cards.add(1, scenarios) < open.size()) {
            throw cards.error(1, "The scenario " + cards.field(1) + " is declared twice. Rename one.");
        }
        open.addOutcome(probability(3), parent < 0 ? RandomFactor.CORE : parent);
    }

    private void readValues(RandomFactor factor) {
        int freed = targets.freedColumn();
        if (freed >= 0) {
            if (!cards.is(0, "PL")) {
                entry(factor, Position.of(Position.LOWER, freed)).set(Double.NEGATIVE_INFINITY);
            }
            if (!cards.is(0, "MI")) {
                entry(factor, Position.of(Position.UPPER, freed)).set(Double.POSITIVE_INFINITY);
            }
            return;
        }
        int bound = targets.boundColumn();
        if (bound > 0) {
            cards.require(cards.count() == bound + 2, "KIND SET COLUMN VALUE");
            set(factor, targets.bound(bound), bound + 1);
            return;
        }
        cards.require(cards.count() == 3 || cards.count() == 5, "COLUMN ROW VALUE [ROW VALUE]");
        for (int k = 1; k < cards.count(); k += 2) {
            set(factor, targets.inRow(k), k + 1);
        }
    }

    private void readIndependent() {
        int bound = targets.boundColumn();
        int value = Math.max(bound, 1) + 1;
        int last = cards.count() - 1;
        cards.require(
                last > value,
                "COLUMN ROW VALUE [PERIOD] " + (distribution.equals("DISCRETE") ? "PROBABILITY" : "VALUE"));
        long position = bound > 0 ? targets.bound(bound) : targets.inRow(1);
        if (distribution.equals("DISCRETE")) {
            RandomFactor factor = factor(core.label(position));
            factor.addOutcome(probability(last), RandomFactor.CORE);
            set(factor, position, value);
            return;
        }
        UnaryOperator<Formula> law = law(cards.number(value), cards.number(last));
        Mode how = mode;
        Formula base = Formula.of(mode == Mode.REPLACE ? 0 : finiteBase(position));
        Stoch.Continuous entry = new Stoch.Continuous(
                position,
                cards.place(0),
                u -> how == Mode.MULTIPLY ? base.times(law.apply(u)) : base.plus(law.apply(u)));
        for (long covered : covered(position)) {
            if (!drawn.add(covered) || entries.containsKey(covered)) {
                throw twoLaws(covered);
            }
        }
        continuous.put(position, entry);
    }

    private UnaryOperator<Formula> law(double first, double second) {
        if (distribution.equals("UNIFORM")) {
            if (second < first) {
                throw cards.error(
                        cards.count() - 1,
                        "UNIFORM takes the lower end and then the upper, but " + Words.number(second) + " is below "
                                + Words.number(first) + ".");
            }
            return u -> Formula.of(first).plus(u.times(second - first));
        }
        if (second < 0) {
            throw cards.error(cards.count() - 1, "The variance " + Words.number(second) + " is negative.");
        }
        return u -> Formula.of(first).plus(Formula.apply(Op.NORMAL_QUANTILE, u).times(Math.sqrt(second)));
    }

    private RandomFactor factor(String name) {
        RandomFactor factor = factors.get(name);
        if (factor == null) {
            factor = new RandomFactor(name, cards.place(0));
            factors.put(name, factor);
        }
        return factor;
    }

    private void set(RandomFactor factor, long position, int field) {
        double value = mode == Mode.REPLACE && core.isLimit(position) ? cards.limit(field) : cards.number(field);
        if (mode != Mode.REPLACE) {
            value = mode == Mode.ADD ? finiteBase(position) + value : finiteBase(position) * value;
            if (Double.isInfinite(value)) {
                throw cards.error(field, "With this number " + core.label(position) + " overflows. Make it smaller.");
            }
        }
        entry(factor, position).set(value);
        if (Position.row(position) == Position.FIXED) {
            for (long side : covered(position)) {
                entry(factor, side).set(value);
            }
        }
    }

    /** The numbers of the core that a position replaces: for FX, both bounds. */
    private static List<Long> covered(long position) {
        int column = Position.column(position);
        return Position.row(position) == Position.FIXED
                ? List.of(Position.of(Position.LOWER, column), Position.of(Position.UPPER, column))
                : List.of(position);
    }

    private RandomFactor.Entry entry(RandomFactor factor, long position) {
        RandomFactor.Entry entry = entries.get(position);
        if (entry == null && !drawn.contains(position)) {
            entry = factor.addEntry(position, core.value(position), cards.place(0));
            entries.put(position, entry);
        }
        if (entry == null || entry.factor != factor) {
            throw twoLaws(position);
        }
        return entry;
    }

    private void settleFixedBounds() {
        for (RandomFactor.Entry entry : entries.values()) {
            if (Position.row(entry.position) == Position.FIXED) {
                List<Long> sides = covered(entry.position);
                entry.factor.settle(entry, entry(entry.factor, sides.get(0)), entry(entry.factor, sides.get(1)));
            }
        }
    }

    /** The core's number that ADD or MULTIPLY changes. */
    private double finiteBase(long position) {
        List<Long> sides = covered(position);
        double base = core.value(sides.get(0));
        if (base != core.value(sides.get(sides.size() - 1))) {
            throw cards.error(
                    0,
                    core.label(position) + " is not in the core file, so " + mode
                            + " cannot change it. Fix the column there, or use REPLACE.");
        }
        if (mode == Mode.ADD
                && Position.column(position) == Position.RANGE
                && !core.values().containsKey(position)) {
            return 0;
        }
        if (Double.isInfinite(base)) {
            throw cards.error(
                    0,
                    core.label(position) + " is infinite in the core file, so " + mode
                            + " cannot change it. Give it a finite value there, or use REPLACE.");
        }
        return base;
    }

    private InvalidInputException twoLaws(long position) {
        return cards.error(0, core.label(position) + " already has a distribution. Give each number only one.");
    }

    private double probability(int field) {
        double probability = cards.number(field);
        if (probability < 0 || probability > 1 + REFUSAL_MISS) {
            throw cards.error(field, "A probability lies between 0 and 1, and this one is " + cards.field(field) + ".");
        }
        return probability;
    }

    private void checkProbabilities(Place file) {
        double product = 1;
        double worst = 1;
        String worstName = "";
        for (RandomFactor factor : factors.values()) {
            double total = factor.finish();
            requireNearOne(total, factor.name, factor.place);
            product *= total;
            if (Math.abs(total - 1) > Math.abs(worst - 1)) {
                worst = total;
                worstName = factor.name;
            }
        }
        requireNearOne(product, "all scenarios together", file);
        if (Math.max(Math.abs(product - 1), Math.abs(worst - 1)) > WARNING_MISS * (1 + 1e-6)) {
            notes.add(file.label() + ": warning: the probabilities sum to " + Words.number(product)
                    + (factors.size() > 1
                            ? " (those of " + Words.printable(worstName) + " to " + Words.number(worst) + ")"
                            : "")
                    + ". They are used as written, and rescaled only for sampling.");
        }
    }

    private static void requireNearOne(double total, String owner, Place place) {
        if (Math.abs(total - 1) > REFUSAL_MISS * (1 + 1e-9)) {
            throw place.error("The probabilities of " + owner + " sum to " + Words.number(total)
                    + ", more than 5% from 1. Correct them, or add the missing outcomes.");
        }
    }
}
