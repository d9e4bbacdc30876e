package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.GivenValue;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A parsed {@code .saddle} file. */
public final class ModelFile implements Definition {
    private final Source source;
    private final List<Statement> statements;

    public ModelFile(Source source) {
        this.source = source;
        this.statements = Parsing.statements(source);
    }

    @Override
    public Place place() {
        return source.whole();
    }

    @Override
    public Set<String> parameters() {
        Set<String> names = new LinkedHashSet<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Parameter parameter) {
                names.add(parameter.name());
            } else if (statement instanceof Statement.SetOf set) {
                names.add(set.name());
            }
        }
        return names;
    }

    @Override
    public Compiled compile(List<GivenValue> assignments, boolean withLaws) {
        return new Compiler(assignments, withLaws).compile(statements, place());
    }
}
