package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.GivenValue;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Carries out the statements of a model, once and in order. */
final class Compiler {
    private final Symbols symbols = new Symbols();
    private final Budget budget = new Budget();
    private final Algebra algebra = new Algebra(symbols, budget);
    private final Evaluator evaluator = new Evaluator(symbols, budget, algebra);
    private final Distributions distributions = new Distributions(symbols, evaluator, algebra, budget);
    private final StageBuilder first = new StageBuilder(1, symbols);
    private final StageBuilder second = new StageBuilder(2, symbols);
    private final Map<String, List<GivenValue>> assignments = new HashMap<>();
    private final boolean withLaws;
    private StageBuilder stage = first;

    Compiler(List<GivenValue> given, boolean withLaws) {
        this.withLaws = withLaws;
        for (GivenValue assignment : given) {
            assignments
                    .computeIfAbsent(assignment.name(), name -> new ArrayList<>())
                    .add(assignment);
        }
    }

    Compiled compile(List<Statement> statements, Place file) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.StageStart start) {
                stage = start.number() == 1 ? first : second;
            } else if (statement instanceof Statement.SetOf set) {
                declareSet(set);
            } else if (statement instanceof Statement.Parameter parameter) {
                declareParameter(parameter);
            } else if (statement instanceof Statement.RandomValue random) {
                declareRandom(random);
            } else if (statement instanceof Statement.Decision decision) {
                declareVariable(decision);
            } else if (statement instanceof Statement.Constraint constraint) {
                forEachEntry(constraint.name(), constraint.indexing(), label -> addRows(label, constraint));
            } else if (statement instanceof Statement.Goal goal) {
                stage.addObjective(polynomial(goal.value()), goal.place());
            }
        }
        Compiled compiled = new Compiled(first.build(file), second.build(file), symbols.columns(), List.of());
        if (compiled.first().size() + compiled.second().size() == 0) {
            throw file.error("The model has no variables. Declare one, as in: min var x >= 0;");
        }
        return compiled;
    }

    private void declareSet(Statement.SetOf set) {
        Expr members = set.members();
        for (GivenValue assignment : assignments.getOrDefault(set.name(), List.of())) {
            if (assignment.isEntry() || !(assignment.value() instanceof Expr.Items)) {
                throw assignment
                        .place()
                        .error(set.name() + " is a set, so it takes a list of members from a data file.");
            }
            members = assignment.value();
        }
        if (members == null) {
            throw set.place()
                    .error("The set " + set.name()
                            + " has no members. List them here, or in a file given with Model.withData.");
        }
        symbols.addSet(set.name(), evaluator.members(members));
    }

    private void declareParameter(Statement.Parameter parameter) {
        String name = parameter.name();
        Indexing indexing = parameter.indexing();
        Expr whole = parameter.value();
        Map<String, GivenValue> singles = new LinkedHashMap<>();
        for (GivenValue assignment : assignments.getOrDefault(name, List.of())) {
            if (assignment.isEntry()) {
                singles.put(assignment.target(), assignment);
            } else {
                whole = assignment.value();
                singles.clear();
            }
        }
        List<List<Value>> entries = new ArrayList<>();
        forEachCombination(name, indexing, () -> entries.add(evaluator.current(indexing)));
        List<Expr> items = whole instanceof Expr.Items list
                ? ListLayout.spread(list, name, indexing.axes().size(), entries)
                : null;
        Symbols.Family family = symbols.addFamily(name, indexing.axes().size());
        for (int k = 0; k < entries.size(); k++) {
            String label = Symbols.label(name, entries.get(k));
            GivenValue single = singles.isEmpty() ? null : singles.remove(Typography.key(label));
            Expr expr = single != null ? single.value() : items != null ? items.get(k) : whole;
            if (expr == null) {
                throw parameter
                        .place()
                        .error(label
                                + " has no value. Give it one here, or with Model.withData or Model.withParameter.");
            }
            evaluator.restore(indexing, entries.get(k));
            Value value = evaluator.value(expr);
            if (value instanceof Polynomial || (value instanceof Value.Text && isGiven(expr, parameter))) {
                value = new Value.Data(algebra.data(value, "The param " + label, expr.place()));
            }
            family.data().put(Symbols.key(name, entries.get(k)), value);
        }
        if (!singles.isEmpty()) {
            GivenValue unused = singles.values().iterator().next();
            throw unused.place()
                    .error("The model has no " + unused.target() + ". The param " + name + " has "
                            + Words.list(family.names()) + ".");
        }
    }

    /** Whether a value comes from outside the model, where text such as n/a can only be a mistake. */
    private static boolean isGiven(Expr expr, Statement.Parameter parameter) {
        return !expr.place().source().name().equals(parameter.place().source().name());
    }

    private void declareRandom(Statement.RandomValue random) {
        Symbols.Family family =
                symbols.addFamily(random.name(), random.indexing().axes().size());
        forEachEntry(random.name(), random.indexing(), label -> {
            Expr.Call call = random.law();
            Formula law = call == null ? null : distributions.law(call, label);
            Formula value = Formula.random(
                    symbols.addColumn(label, random.place(), law != null && withLaws ? distributions.infinity() : 0),
                    withLaws ? law : null);
            family.data().put(Symbols.key(random.name(), evaluator.current(random.indexing())), new Value.Data(value));
        });
    }

    private void declareVariable(Statement.Decision decision) {
        Symbols.Family family =
                symbols.addFamily(decision.name(), decision.indexing().axes().size());
        forEachEntry(decision.name(), decision.indexing(), label -> {
            Formula lower = evaluator.data(decision.lower(), "A bound");
            Formula upper = evaluator.data(decision.upper(), "A bound");
            double start = evaluator.constant(decision.start(), "A start");
            if (Double.isInfinite(start)) {
                throw decision.start().place().error("The start of " + label + " must be finite.");
            }
            Variable variable = new Variable(label, decision.player(), lower, upper, start);
            symbols.addVariable(
                    family,
                    Symbols.key(decision.name(), evaluator.current(decision.indexing())),
                    stage.addVariable(variable, decision.place()));
        });
    }

    private void addRows(String label, Statement.Constraint constraint) {
        Expr.Comparison body = constraint.body();
        Expr.Operator relation = body.links().get(0).operator();
        Place place = constraint.place();
        Expr middle = body.links().get(0).operand();
        Polynomial left = polynomial(body.first());
        if (body.links().size() == 1) {
            addRow(label, left, relation, polynomial(middle), place);
            return;
        }
        Polynomial right = polynomial(body.links().get(1).operand());
        if (left.collect().size() > 0 || right.collect().size() > 0) {
            addRow(label + " (left)", left, relation, polynomial(middle), place);
            addRow(label + " (right)", polynomial(middle), relation, right, place);
        } else if (relation == Expr.Operator.AT_MOST) {
            stage.addRow(label, left.constant(), polynomial(middle), right.constant(), place);
        } else {
            stage.addRow(label, right.constant(), polynomial(middle), left.constant(), place);
        }
    }

    private void addRow(String label, Polynomial left, Expr.Operator relation, Polynomial right, Place place) {
        Formula side = right.constant();
        left.add(right.withoutConstant().scale(Formula.of(-1)));
        Formula lower = relation == Expr.Operator.AT_MOST ? Formula.MINUS_INFINITY : side;
        Formula upper = relation == Expr.Operator.AT_LEAST ? Formula.INFINITY : side;
        stage.addRow(label, lower, left, upper, place);
    }

    private Polynomial polynomial(Expr expr) {
        return algebra.polynomial(evaluator.value(expr), expr.place());
    }

    /** Runs the action with the name of each entry of a declaration. */
    private void forEachEntry(String name, Indexing indexing, Consumer<String> action) {
        List<List<Value>> entries = new ArrayList<>();
        Map<String, Integer> uses = new HashMap<>();
        forEachCombination(name, indexing, () -> entries.add(evaluator.current(indexing)));
        for (List<Value> entry : entries) {
            uses.merge(Symbols.label(name, entry), 1, Integer::sum);
        }
        for (List<Value> entry : entries) {
            String label = Symbols.label(name, entry);
            evaluator.restore(indexing, entry);
            action.accept(uses.getOrDefault(label, 1) == 1 ? label : Symbols.key(name, entry));
        }
    }

    private void forEachCombination(String name, Indexing indexing, Runnable action) {
        if (indexing.condition() == null) {
            budget.expectEntries(evaluator.combinations(indexing), name, indexing.place());
        }
        evaluator.forEach(indexing, () -> {
            budget.addEntry(name, indexing.place());
            action.run();
        });
    }
}
