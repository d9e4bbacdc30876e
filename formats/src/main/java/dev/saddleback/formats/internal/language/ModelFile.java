package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Declared;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.Given;
import dev.saddleback.formats.internal.Records;
import dev.saddleback.formats.internal.dat.DataSection;
import dev.saddleback.formats.internal.syntax.ParsedModel;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A parsed {@code .saddle} or {@code .mod} file. */
public final class ModelFile implements Definition {
    private final Source source;
    private final ParsedModel parsed;
    private final Map<String, Declared> declarations = new LinkedHashMap<>();
    private final boolean ownDataReplaced;
    private final List<Given> ownData;

    public ModelFile(Source source) {
        this(source, Parsing.parse(source), false);
    }

    private ModelFile(Source source, ParsedModel parsed, boolean ownDataReplaced) {
        this.source = source;
        this.parsed = parsed;
        this.ownDataReplaced = ownDataReplaced;
        for (Statement statement : parsed.statements()) {
            if (statement instanceof Statement.Parameter parameter) {
                Declared.Kind kind = parameter.rules().type() == Statement.Type.SYMBOLIC
                        ? Declared.Kind.SYMBOLIC
                        : Declared.Kind.NUMBER;
                declarations.put(
                        parameter.name(),
                        new Declared(kind, parameter.indexing().width(), 0));
            } else if (statement instanceof Statement.SetOf set) {
                declarations.put(
                        set.name(),
                        new Declared(Declared.Kind.SET, set.indexing().width(), set.dimension()));
            } else if (statement instanceof Statement.RandomValue random) {
                declarations.put(
                        random.name(),
                        new Declared(Declared.Kind.RANDOM, random.indexing().width(), 0));
            }
        }
        ownData = parsed.dataStart() < 0 || ownDataReplaced
                ? List.of()
                : DataSection.read(source, parsed.dataStart(), declarations);
    }

    @Override
    public Place place() {
        return source.whole();
    }

    @Override
    public Map<String, Declared> declarations() {
        return declarations;
    }

    @Override
    public Definition withoutOwnData() {
        return parsed.dataStart() < 0 ? this : new ModelFile(source, parsed, true);
    }

    @Override
    public Compiled compile(List<Given> assignments, boolean withLaws) {
        List<String> notes = new ArrayList<>(parsed.notes());
        if (ownDataReplaced) {
            notes.add(source.at(parsed.dataStart()).label()
                    + ": the data section is not used, since a .dat file takes its place.");
        }
        Set<String> replaced = new HashSet<>();
        for (Given given : assignments) {
            if (given instanceof Records) {
                replaced.add(given.name());
            }
        }
        List<Given> all = new ArrayList<>();
        for (Given own : ownData) {
            if (!replaced.contains(own.name())
                    || (own instanceof Records records && records.kind() == Records.Kind.DEFAULT)) {
                all.add(own);
            }
        }
        all.addAll(assignments);
        return new Compiler(parsed.statements(), all, withLaws, notes).compile(place());
    }
}
