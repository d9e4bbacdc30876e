package dev.saddleback.formats;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.formats.internal.Assembly;
import dev.saddleback.formats.internal.Declared;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.Given;
import dev.saddleback.formats.internal.JavaData;
import dev.saddleback.formats.internal.dat.DataSection;
import dev.saddleback.formats.internal.json.DataFile;
import dev.saddleback.formats.internal.table.DecimalMark;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A model that becomes a {@link Problem} once its scenarios are chosen. It is immutable; where two calls give a value
 * to the same parameter, the later one wins. Bad input gives an {@link InvalidInputException}.
 */
public final class Model {
    private final Definition definition;
    private final List<Given> assignments;
    private final DecimalMark mark;
    private final List<Path> files;
    private final long spentNanos;

    Model(Definition definition, List<Path> files, long spentNanos) {
        this(definition, List.of(), DecimalMark.UNKNOWN, files, spentNanos);
    }

    private Model(Definition definition, List<Given> assignments, DecimalMark mark, List<Path> files, long spentNanos) {
        this.definition = definition;
        this.assignments = assignments;
        this.mark = mark;
        this.files = List.copyOf(files);
        this.spentNanos = spentNanos;
    }

    /** Replaces a parameter, every entry of an indexed one, or one entry such as {@code "d[2]"}. */
    public Model withParameter(String name, double value) {
        return withData(Map.of(name, value));
    }

    /** Replaces parameters from a MathProg {@code .dat} file, or a JSON file that maps their names to numbers or nested lists. */
    public Model withData(Path file) {
        long began = System.nanoTime();
        boolean section =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches(".*\\.dat(\\.gz)?");
        List<Given> given = Heap.guard(
                Place.of(file),
                () -> section
                        ? DataSection.read(Source.read(file), 0, definition.declarations())
                        : DataFile.read(Source.read(file)));
        List<Path> read = new ArrayList<>(files);
        read.add(file);
        return new Model(section ? definition.withoutOwnData() : definition, assignments, mark, files, spentNanos)
                .with(given, read, System.nanoTime() - began);
    }

    /** Replaces parameters by numbers, or by nested lists or arrays of numbers. */
    public Model withData(Map<String, ?> numbersOrNestedLists) {
        return with(JavaData.read(numbersOrNestedLists), files, 0);
    }

    /** Settles whether {@code '.'} or {@code ','} marks the decimals in a table. Otherwise the table must show it. */
    public Model withDecimalMark(char decimalMark) {
        return new Model(definition, assignments, DecimalMark.of(decimalMark), files, spentNanos);
    }

    /** Maximises the objective of an MPS or SMPS file that does not state its sense. */
    public Model maximize() {
        return new Model(definition.maximized(), assignments, mark, files, spentNanos);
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

    /** One scenario for each row of a table, which replaces all distributions. */
    public Problem table(Path file) {
        return Heap.guard(Place.of(file), () -> assembly().table(file, mark));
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
        return files;
    }

    private Assembly assembly() {
        return new Assembly(definition, assignments, spentNanos);
    }

    private Model with(List<Given> given, List<Path> read, long nanos) {
        for (Given assignment : given) {
            Declared.find(definition.declarations(), assignment.name(), assignment.place());
        }
        List<Given> all = new ArrayList<>(assignments);
        all.addAll(given);
        return new Model(definition, List.copyOf(all), mark, read, spentNanos + nanos);
    }
}
