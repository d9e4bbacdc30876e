package dev.saddleback.formats.internal.language;

import dev.saddleback.Risk;
import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.dat.DataSection;
import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.Records;
import dev.saddleback.formats.internal.data.Supplied;
import dev.saddleback.formats.internal.syntax.ParsedModel;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.table.DataTables;
import dev.saddleback.formats.internal.table.DecimalMark;
import dev.saddleback.formats.internal.table.TableLocation;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parsed {@code .saddle} or {@code .mod} file. */
public final class ModelFile implements Definition {
    private final Source source;
    private final ParsedModel parsed;
    private final Map<String, Declared> declarations = new LinkedHashMap<>();
    private final boolean ownDataReplaced;
    private final List<Given> ownData;

    /** What its {@code table} statements read. */
    private final Supplied tables;

    /**
     * Parses a model, and reads the data that it holds or names.
     *
     * @param file null for a model given as text, which may read no files
     */
    public ModelFile(Source source, @Nullable Path file) {
        this.source = source;
        this.parsed = Parsing.parse(source);
        this.ownDataReplaced = false;
        for (Statement statement : parsed.statements()) {
            if (statement instanceof Statement.Parameter parameter) {
                Declared.Kind kind = parameter.rules().type() == Statement.Type.SYMBOLIC
                        ? Declared.Kind.SYMBOLIC
                        : Declared.Kind.NUMBER;
                declarations.put(
                        parameter.name(), new Declared(kind, KeySets.axes(parameter.indexing(), declarations), 0));
            } else if (statement instanceof Statement.SetOf set) {
                declarations.put(
                        set.name(),
                        new Declared(Declared.Kind.SET, KeySets.axes(set.indexing(), declarations), set.dimension()));
            } else if (statement instanceof Statement.RandomValue random) {
                declarations.put(
                        random.name(),
                        new Declared(Declared.Kind.RANDOM, KeySets.axes(random.indexing(), declarations), 0));
            }
        }
        ownData = parsed.dataStart() < 0 ? List.of() : DataSection.read(source, parsed.dataStart(), declarations);
        Supplied read = new Supplied(List.of(), List.of(), List.of(), 0);
        for (Statement statement : parsed.statements()) {
            if (statement instanceof Statement.TableInput input) {
                read = read.and(read(input, file, declarations));
            }
        }
        tables = read;
    }

    /** The same with other statements, and perhaps without its data section. */
    private ModelFile(ModelFile whole, ParsedModel parsed, boolean ownDataReplaced) {
        source = whole.source;
        this.parsed = parsed;
        tables = whole.tables;
        declarations.putAll(whole.declarations);
        this.ownDataReplaced = ownDataReplaced;
        ownData = ownDataReplaced ? List.of() : whole.ownData;
    }

    /** The file is looked for in the working directory, as glpsol does, and then beside the model. */
    private static Supplied read(Statement.TableInput input, @Nullable Path model, Map<String, Declared> declarations) {
        if (model == null) {
            throw input.place()
                    .error(
                            "A model that is given as text reads no files. Remove the table statement, and give the file with Model.withData.");
        }
        TableLocation location;
        try {
            location = TableLocation.of(Path.of(input.file()));
            location = Files.exists(location.file()) ? location : TableLocation.of(model.resolveSibling(input.file()));
        } catch (InvalidPathException e) {
            throw input.place().error("This is not a path: " + e.getReason() + ".");
        }
        if (!Files.isRegularFile(location.file())) {
            throw input.place()
                    .error("There is no file " + Words.quote(input.file())
                            + " in the working directory or beside the model. Correct the name.");
        }
        DataTables reader = new DataTables(declarations, DecimalMark.POINT, new ArrayList<>());
        return new Supplied(reader.read(location, input), List.of(location.file()), reader.notes(), 0);
    }

    /** Those that its {@code table} statements read. */
    public List<Path> files() {
        return tables.files();
    }

    /** The same with the text's one statement of risk in the place of its own. */
    public ModelFile withRisk(Source text) {
        List<Statement> statements = new ArrayList<>(parsed.statements());
        statements.removeIf(statement -> statement instanceof Statement.Risk);
        statements.add(Parsing.risk(text, statements));
        return new ModelFile(this, new ParsedModel(statements, parsed.dataStart(), parsed.notes()), ownDataReplaced);
    }

    /** The risk of a text that is one such statement, and uses no parameter. */
    public static Risk risk(Source text) {
        Symbols symbols = new Symbols();
        SizeBudget budget = new SizeBudget();
        return new Evaluator(symbols, budget, new Algebra(symbols, budget))
                .measures()
                .risk(Parsing.risk(text, List.of()));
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
        return parsed.dataStart() < 0 ? this : new ModelFile(this, parsed, true);
    }

    @Override
    public Compiled compile(List<Given> assignments, boolean withLaws) {
        List<String> notes = new ArrayList<>(parsed.notes());
        notes.addAll(tables.notes());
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
        for (Given own :
                Stream.concat(tables.given().stream(), ownData.stream()).toList()) {
            if (!replaced.contains(own.name())
                    || (own instanceof Records records && records.kind() == Records.Kind.DEFAULT)) {
                all.add(own);
            }
        }
        all.addAll(assignments);
        all.addAll(KeySets.of(parsed.statements(), declarations, all));
        return new Compiler(parsed.statements(), all, withLaws, notes).compile(place());
    }
}
