package dev.saddleback.formats.internal;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.Supplied;
import dev.saddleback.formats.internal.table.RandomColumn;
import dev.saddleback.formats.internal.table.TableOptions;
import dev.saddleback.formats.internal.table.TableReader;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Joins a model and a choice of scenarios into a problem. */
public final class Assembly {
    private static final int DEFAULT_DRAWS = 1000;

    /** Unless the user chooses, a finite distribution up to this size is solved whole. */
    private static final int LARGEST_WHOLE = 100_000;

    private final Definition definition;
    private final List<Given> assignments;
    private final List<String> dataNotes;
    private final TableOptions options;
    private final long began;

    /** Starts the clock, on top of the time already spent on reading. */
    public Assembly(Definition definition, Supplied data, TableOptions options) {
        this.definition = definition;
        this.assignments = data.given();
        this.dataNotes = data.notes();
        this.options = options;
        this.began = System.nanoTime() - data.nanos();
    }

    public Problem sample(int count, long seed, Sampling sampling) {
        if (count < 1 || count > Scenarios.LIMIT) {
            throw new InvalidInputException("The number of scenarios must be from 1 to the limit of "
                    + Words.count(Scenarios.LIMIT) + ", not " + count + ".");
        }
        return problem(withLaws(), new Scenarios.Drawn(count, seed, sampling), List.of());
    }

    /** The scenarios of a table, which messages call by that name. */
    public Problem table(String name, Function<TableReader, Scenarios.Table> reading) {
        Compiled compiled = definition.compile(assignments, false);
        if (compiled.columns().isEmpty()) {
            throw definition
                    .place()
                    .error("The model has no random values for " + name + " to give. Declare one for each column, as"
                            + " in: random demand;");
        }
        BitSet needed = new BitSet();
        for (Formula value : compiled.randomValues()) {
            needed.set(value.index());
        }
        if (needed.isEmpty()) {
            needed.set(0, compiled.columns().size());
        }
        InfiniteRandoms unlimited = new InfiniteRandoms(compiled);
        List<RandomColumn> wanted = new ArrayList<>();
        for (int k = 0; k < compiled.columns().size(); k++) {
            Compiled.Column column = compiled.columns().get(k);
            wanted.add(new RandomColumn(
                    column.name(), column.family(), column.subscripts(), needed.get(k), unlimited.sign(k)));
        }
        List<String> notes = new ArrayList<>();
        return problem(compiled, reading.apply(new TableReader(wanted, options, notes)), notes);
    }

    public Problem enumerate() {
        options.requireNoLayout();
        Optional<Scenarios.Table> listed = definition.listed();
        if (listed.isPresent()) {
            return problem(definition.compile(assignments, false), listed.get(), List.of());
        }
        Compiled compiled = withLaws();
        Optional<List<double[]>> factors = compiled.second().factors();
        if (factors.isEmpty()) {
            throw continuous(compiled);
        }
        double count = outcomes(factors.get());
        if (count > Scenarios.LIMIT) {
            throw definition
                    .place()
                    .error("The distribution has " + Words.count(count) + " outcomes, past the limit of "
                            + Words.count(Scenarios.LIMIT) + " scenarios. Draw a sample with Model.sample.");
        }
        return problem(compiled, new Scenarios.Enumerated((int) count, factors.get()), List.of());
    }

    /** Every outcome of a small finite distribution, and otherwise a sample. */
    public Problem byDefault(long seed, Sampling sampling) {
        if (definition.listed().isPresent() && definition.listed().get().count() <= LARGEST_WHOLE) {
            return enumerate();
        }
        Compiled compiled = withLaws();
        Optional<List<double[]>> factors = compiled.second().factors();
        double count = factors.isPresent() ? outcomes(factors.get()) : Double.NaN;
        if (count <= LARGEST_WHOLE) {
            return problem(compiled, new Scenarios.Enumerated((int) count, factors.get()), List.of());
        }
        String note = "Sampled " + Words.count(DEFAULT_DRAWS) + " scenarios with seed " + seed + " from "
                + (factors.isPresent() ? Words.count(count) + " outcomes" : "a continuous distribution")
                + "; Model.sample" + (count <= Scenarios.LIMIT ? " or Model.enumerate" : "") + " changes that.";
        return problem(compiled, new Scenarios.Drawn(DEFAULT_DRAWS, seed, sampling), List.of(note));
    }

    private Compiled withLaws() {
        options.requireNoLayout();
        Compiled compiled = definition.compile(assignments, true);
        int lawless = Integer.MAX_VALUE;
        for (Formula value : compiled.randomValues()) {
            lawless = value.arguments().isEmpty() ? Math.min(lawless, value.index()) : lawless;
        }
        if (lawless < Integer.MAX_VALUE) {
            Compiled.Column column = compiled.columns().get(lawless);
            throw column.place()
                    .error(column.name() + " has no distribution to draw from. Give a table with Model.table,"
                            + " or add a distribution such as ~ normal(0, 1).");
        }
        requireFiniteLaws(compiled);
        return compiled;
    }

    /** An infinite outcome must do no more than take a limit away. */
    private static void requireFiniteLaws(Compiled compiled) {
        InfiniteRandoms unlimited = null;
        for (int k = 0; k < compiled.columns().size(); k++) {
            Compiled.Column column = compiled.columns().get(k);
            if (column.infinity() != 0) {
                unlimited = unlimited == null ? new InfiniteRandoms(compiled) : unlimited;
                if (unlimited.isUsed(k) && column.infinity() != unlimited.sign(k)) {
                    throw column.place()
                            .error(
                                    column.name()
                                            + " can be infinite, so it may only limit a variable or a constraint, on its open side. Give it finite values.");
                }
            }
        }
    }

    /** Arguments come before the values that use them, so the first value after a uniform number is continuous. */
    private static InvalidInputException continuous(Compiled compiled) {
        Compiled.Column column = compiled.columns().get(0);
        for (Formula value : compiled.randomValues()) {
            if (Formula.inOrder(List.of(value)).stream().anyMatch(node -> node.op() == Op.UNIFORM)) {
                column = compiled.columns().get(value.index());
                break;
            }
        }
        return column.place()
                .error(column.name()
                        + " is continuous, unbounded or has random probabilities, so its outcomes cannot all be"
                        + " listed. Draw a sample with Model.sample.");
    }

    private static double outcomes(List<double[]> factors) {
        double count = 1;
        for (double[] factor : factors) {
            count *= factor.length;
        }
        return count;
    }

    private Problem problem(Compiled compiled, Scenarios scenarios, List<String> moreNotes) {
        Requirement.test(compiled.requirements(), scenarios);
        List<String> notes = new ArrayList<>(compiled.notes());
        notes.addAll(dataNotes);
        notes.addAll(moreNotes);
        return new TwoStage(
                        compiled.first(),
                        compiled.second(),
                        scenarios,
                        JavaTerms.NONE,
                        List.copyOf(notes),
                        (System.nanoTime() - began) / 1e9,
                        compiled.attitude())
                .withRisk(compiled.attitude().risk());
    }
}
