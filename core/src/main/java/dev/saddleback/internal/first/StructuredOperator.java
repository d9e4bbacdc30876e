package dev.saddleback.internal.first;

import dev.saddleback.InvalidInputException;
import dev.saddleback.ProximalOperator;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.rewrites.StageDraft;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * A proximal operator whose structure is known, so that it can become part of a first stage and serve every method.
 *
 * @param parts each adds its bounds, rows or atoms
 */
public record StructuredOperator(List<Part> parts) implements ProximalOperator {
    /** One summand. */
    public interface Part {
        void addTo(Target target);
    }

    /** One player's variables in a draft: {@code size} of them from {@code offset}. */
    public record Target(StageDraft draft, Player player, int offset, int size, Map<Player, JavaTerms.Ball> balls) {
        /** Refuses an argument that has not one entry for each variable. */
        public void checkSize(String what, int length) {
            if (length != size) {
                throw new InvalidInputException(what + " is for " + length + " variables, and the " + player.label()
                        + " player has " + size + ". Make them agree.");
            }
        }

        /** A row of a matrix, over these variables. */
        public Linear row(SimpleMatrix matrix, int row) {
            checkSize("A matrix", matrix.getNumCols());
            Map<Integer, Formula> terms = new TreeMap<>();
            for (int j = 0; j < size; j++) {
                terms.put(offset + j, Formula.of(matrix.get(row, j)));
            }
            return Linear.of(terms);
        }

        /** Adds an atom that counts against this player. */
        public void addAtom(Atom.Kind kind, double weight, Linear argument, double constant, double width) {
            draft.atoms()
                    .add(new Atom(
                            kind,
                            Formula.of(player.sign() * weight),
                            argument,
                            Formula.of(constant),
                            width,
                            player == Player.MIN ? "f" : "g"));
        }
    }

    public void addTo(Target target) {
        parts.forEach(part -> part.addTo(target));
    }

    @Override
    public double value(double[] point) {
        return alone(point.length).value(point);
    }

    @Override
    public double[] prox(double[] point, double step) {
        FirstStage first = alone(point.length);
        BitSet joined = first.joined();
        for (Atom atom : first.stage().objective().atoms()) {
            if (first.isNonconvexKink(atom) && joined.get(atom.argument().columns()[0])) {
                throw new InvalidInputException(
                        "This sum has no exact proximal step. Give it to ProblemBuilder.f, where it is relaxed.");
            }
        }
        return Side.of(first, Player.MIN).prox().prox(point, Vectors.filled(point.length, step));
    }

    @Override
    public boolean convex() {
        return parts.stream().noneMatch(part -> part instanceof Nonconvex);
    }

    /** Marks a summand that is not convex. */
    public record Nonconvex(Part part) implements Part {
        @Override
        public void addTo(Target target) {
            part.addTo(target);
        }
    }

    private FirstStage alone(int size) {
        List<Variable> variables = IntStream.range(0, size)
                .mapToObj(j -> Variable.free("x[" + (j + 1) + "]", Player.MIN))
                .toList();
        Target target = new Target(
                new StageDraft(new Stage(variables, List.of(), Objective.NONE)), Player.MIN, 0, size, new HashMap<>());
        addTo(target);
        return new FirstStage(target.draft.stage(), new JavaTerms(List.of(), Map.of(), target.balls, List.of()));
    }
}
