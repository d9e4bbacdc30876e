package dev.saddleback.formats;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.formats.internal.Assembly;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.GivenRisk;
import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.GivenValue;
import dev.saddleback.formats.internal.data.JavaData;
import dev.saddleback.formats.internal.data.Supplied;
import dev.saddleback.formats.internal.language.ModelFile;
import dev.saddleback.formats.internal.table.DecimalMark;
import dev.saddleback.formats.internal.table.TableOptions;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A model that becomes a {@link Problem} once its scenarios are chosen. It is immutable; where two calls give a value
 * to the same parameter, the later one wins. Bad input gives an {@link InvalidInputException}.
 */
public final class Model {
    private final Definition definition;
    private final Supplied data;
    private final TableOptions options;

    Model(Definition definition, List<Path> files, long spentNanos) {
        this(definition, new Supplied(List.of(), List.copyOf(files), List.of(), spentNanos), TableOptions.NONE);
    }

    private Model(Definition definition, Supplied data, TableOptions options) {
        this.definition = definition;
        this.data = data;
        this.options = options;
    }

    /** Replaces a parameter, every entry of an indexed one, or one entry such as {@code "d[2]"}. */
    public Model withParameter(String name, double value) {
        return withData(Map.of(name, value));
    }

    /**
     * Gives params and sets from a JSON, MathProg or CSV file, or a workbook. {@code data.xlsx#Towns} names one sheet.
     * Call {@link #withDecimalMark} first if a table needs it.
     */
    public Model withData(Path file) {
        long began = System.nanoTime();
        DataFiles read =
                Heap.guard(Place.of(file), () -> DataFiles.read(file, definition.declarations(), options.mark()));
        return with(
                read.replacesSection() ? definition.withoutOwnData() : definition,
                new Supplied(read.given(), List.of(read.file()), read.notes(), System.nanoTime() - began));
    }

    /**
     * Gives params and sets by name: a number, nested lists or arrays, or a map by member. Maps nest, or have lists as
     * keys, for several subscripts. A set that has no members takes them from the keys.
     */
    public Model withData(Map<String, ?> values) {
        return with(
                definition, new Supplied(JavaData.read(values, definition.declarations()), List.of(), List.of(), 0));
    }

    /** Settles whether {@code '.'} or {@code ','} marks the decimals in a table. Otherwise the table must show it. */
    public Model withDecimalMark(char decimalMark) {
        return new Model(definition, data, options.with(DecimalMark.of(decimalMark)));
    }

    /**
     * Takes a random value, {@code probability}, {@code weight} or {@code scenario} from the one column of the scenario
     * table whose heading starts so.
     */
    public Model withColumn(String name, String heading) {
        return new Model(definition, data, options.withColumn(name, heading));
    }

    /** Reads the scenario table as a time series, of which each day is a scenario. */
    public Model perDay() {
        return per(TableOptions.Unit.DAY, 0);
    }

    /** The same for each week, from Monday. */
    public Model perWeek() {
        return per(TableOptions.Unit.WEEK, 0);
    }

    /** The same for every so many rows. */
    public Model perRows(int rows) {
        if (rows < 1) {
            throw new InvalidInputException("Model.perRows needs at least 1 row, not " + rows + ".");
        }
        return per(TableOptions.Unit.ROWS, rows);
    }

    /** Maximises the objective of an MPS or SMPS file that does not state its sense. */
    public Model maximize() {
        return new Model(definition.maximized(), data, options);
    }

    /**
     * Replaces the expectation, or the model's own {@code risk} statement, by a measure as that statement writes it:
     * {@code "0.7 * mean + 0.3 * cvar(0.95)"}. It may use the model's parameters.
     */
    public Model withRisk(String expression) {
        Source text = Source.of("Model.withRisk", "risk: " + expression.strip().replaceAll(";$", "") + ";");
        Definition changed = definition instanceof ModelFile file
                ? file.withRisk(text)
                : new GivenRisk(definition, ModelFile.risk(text));
        return new Model(changed, data, options);
    }

    /** False for an MPS or SMPS file that is minimised only because it does not say, which {@link #maximize} changes. */
    public boolean statesSense() {
        return definition.statesSense();
    }

    /** Independent draws from the model's distributions. */
    public Problem sample(int count, long seed) {
        return sample(count, seed, Sampling.MC);
    }

    public Problem sample(int count, long seed, Sampling sampling) {
        return Heap.guard(definition.place(), () -> assembly().sample(count, seed, sampling));
    }

    /** The scenarios of a CSV file or a workbook, wide or long, which replace all distributions. */
    public Problem table(Path file) {
        return Heap.guard(Place.of(file), () -> assembly().table(file.toString(), reader -> reader.read(file)));
    }

    /** The same from rows in memory, whose cells are numbers, names, dates, or null for none. */
    public Problem table(List<String> headings, Iterable<? extends List<?>> rows) {
        return Heap.guard(Place.NOWHERE, () -> assembly().table("a table", reader -> reader.read(headings, rows)));
    }

    /**
     * The same from one map for each scenario. It gives each random value as a number, a map by member, or a list or
     * array in the model's order, and may give {@code scenario} and {@code probability} or {@code weight}.
     */
    public Problem table(List<? extends Map<String, ?>> maps) {
        return Heap.guard(Place.NOWHERE, () -> assembly().table("a table", reader -> reader.read(maps)));
    }

    /** Every outcome of a finite distribution. */
    public Problem enumerate() {
        return Heap.guard(definition.place(), () -> assembly().enumerate());
    }

    /** Every outcome if there are at most 100,000; otherwise 1,000 draws, with a note that says so. */
    public Problem problem(long seed, Sampling sampling) {
        return Heap.guard(definition.place(), () -> assembly().byDefault(seed, sampling));
    }

    /** The model, SMPS and data files that were read. A table belongs to its problem, and is not among them. */
    public List<Path> files() {
        return data.files();
    }

    private Assembly assembly() {
        return new Assembly(definition, data, options);
    }

    private Model per(TableOptions.Unit unit, int rows) {
        return new Model(definition, data, options.with(new TableOptions.Period(unit, rows)));
    }

    private Model with(Definition target, Supplied more) {
        for (Given given : more.given()) {
            Declared declared = Declared.find(definition.declarations(), given.name(), given.place());
            if (declared.kind() == Declared.Kind.RANDOM && given instanceof GivenValue) {
                throw given.place().error(given.name() + " is random, not a param. Give its values with Model.table.");
            }
        }
        return new Model(target, data.and(more), options);
    }
}
