package dev.saddleback.formats.internal.language;

import dev.saddleback.Risk;
import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Carries out the statements of a model, once and in order. */
final class Compiler {
    private final Symbols symbols = new Symbols();
    private final MemberCodes members = symbols.members();
    private final SizeBudget budget = new SizeBudget();
    private final Algebra algebra = new Algebra(symbols, budget);
    private final Evaluator evaluator = new Evaluator(symbols, budget, algebra);
    private final Distributions distributions = new Distributions(symbols, evaluator, algebra, budget);
    private final StageBuilder first = new StageBuilder(1, symbols);
    private final StageBuilder second = new StageBuilder(2, symbols);
    private final SpanningBuilder spanning = new SpanningBuilder(second, symbols, evaluator.measures());
    private final List<Statement> statements;
    private final List<String> notes;
    private final ObjectiveSenses senses;
    private final DataLoader data;
    private final boolean withLaws;
    private StageBuilder stage = first;
    private @Nullable Risk risk;

    Compiler(List<Statement> statements, List<Given> given, boolean withLaws, List<String> notes) {
        this.statements = statements;
        this.withLaws = withLaws;
        this.notes = new ArrayList<>(notes);
        senses = new ObjectiveSenses(statements, this.notes);
        data = new DataLoader(given, symbols, evaluator, budget);
    }

    Compiled compile(Place file) {
        for (Statement statement : statements) {
            carryOut(statement);
        }
        Compiled compiled = new Compiled(
                first.build(file),
                second.build(file),
                symbols.columns(),
                symbols.requirements(),
                List.copyOf(notes),
                new Attitude(risk == null ? Risk.mean() : risk, spanning.constraints()));
        if (compiled.first().size() + compiled.second().size() == 0) {
            throw file.error("The model has no variables. Declare one, as in: var x >= 0;");
        }
        senses.requirePlayers();
        return compiled;
    }

    private void carryOut(Statement statement) {
        if (statement instanceof Statement.StageStart start) {
            stage = start.number() == 1 ? first : second;
        } else if (statement instanceof Statement.SetOf set) {
            data.declare(set);
        } else if (statement instanceof Statement.Parameter parameter) {
            data.declare(parameter);
        } else if (statement instanceof Statement.RandomValue random) {
            declareRandom(random);
        } else if (statement instanceof Statement.Decision decision) {
            declareVariable(decision);
        } else if (statement instanceof Statement.Named named) {
            declareExpression(named);
        } else if (statement instanceof Statement.Constraint constraint) {
            forEachEntry(constraint.name(), constraint.indexing(), (label, key) -> addRows(label, constraint));
        } else if (statement instanceof Statement.ObjectivePart part) {
            stage.addObjective(polynomial(part.value()), part.place());
        } else if (statement instanceof Statement.Goal goal && senses.counts(goal, stage.number())) {
            addGoal(goal);
        } else if (statement instanceof Statement.Check check) {
            evaluator.checks().statement(check);
        } else if (statement instanceof Statement.Risk stated) {
            if (risk != null) {
                throw stated.place()
                        .error("The model states its risk twice. Keep one statement, and mix measures with weights.");
            }
            risk = evaluator.measures().risk(stated);
        }
    }

    private void declareRandom(Statement.RandomValue random) {
        Family family = symbols.add(new Family(random.name(), random.indexing(), random));
        if (data.hasData(random.name())) {
            notes.add(random.place().label() + ": " + random.name()
                    + " is random, so the data that is given for it is not used.");
        }
        Expr.Call call = random.law();
        Iterator<Formula> joint = call != null && call.function().equals(JointNormal.NAME)
                ? distributions.joint(call, family).iterator()
                : null;
        forEachEntry(random.name(), random.indexing(), (label, key) -> {
            Formula law = joint != null ? joint.next() : call == null ? null : distributions.law(call, label);
            int column = symbols.addColumn(new Compiled.Column(
                    label,
                    random.name(),
                    members.labels(key),
                    random.place(),
                    law != null && withLaws ? distributions.infinity() : 0));
            Value value = new Value.Data(Formula.random(column, withLaws ? law : null));
            family.put(key, value);
            evaluator.checks().entry(family, key, value, random::place);
        });
    }

    private void declareVariable(Statement.Decision decision) {

        Family family = evaluator.fill(new Family(decision.name(), decision.indexing(), decision));
        Player player = senses.owner(decision, stage.number());
        forEachEntry(decision.name(), decision.indexing(), (label, key) -> {
            Formula lower = evaluator.data(decision.lower(), "A bound");
            Formula upper = decision.fixed() ? lower : evaluator.data(decision.upper(), "A bound");
            double start = evaluator.constant(decision.start(), "A start");
            if (Double.isInfinite(start)) {
                throw decision.start().place().error("The start of " + label + " must be finite.");
            }
            if (decision.type() == Statement.Type.BINARY) {
                lower = Formula.apply(Op.MAX, lower, Formula.ZERO);
                upper = Formula.apply(Op.MIN, upper, Formula.ONE);
            }
            Variable variable = new Variable(label, player, lower, upper, start);
            family.putVariable(
                    key,
                    stage.addVariable(
                            decision.type() == Statement.Type.REAL ? variable : variable.asInteger(),
                            decision.place()));
        });
    }

    private void declareExpression(Statement.Named named) {
        Family family = symbols.add(new Family(named.name(), named.indexing(), named));
        forEachEntry(named.name(), named.indexing(), (label, key) -> {
            Polynomial value = polynomial(named.value());
            stage.addExpression(label, value, named.place());
            family.put(key, value);
        });
    }

    /** Of an indexed objective, the first entry counts. */
    private void addGoal(Statement.Goal goal) {
        evaluator.indices().forAll(goal.indexing(), () -> {
            if (goal.indexing().width() > 0) {
                notes.add(goal.place().label() + ": the objective is "
                        + members.label(goal.name(), evaluator.indices().key(goal.indexing()))
                        + ". Any other entry is ignored.");
            }
            stage.addObjective(polynomial(goal.value()), goal.place());
            return false;
        });
    }

    private void addRows(String label, Statement.Constraint constraint) {
        Expr.Comparison body = constraint.body();
        if (stage.number() == 2 && ChanceConstraints.isOne(body)) {
            spanning.add(new ChanceConstraints(first, second, symbols, evaluator, algebra)
                    .rewrite(label, body, constraint.place()));
            return;
        }
        Expr.Operator relation = body.links().get(0).operator();
        Place place = constraint.place();
        Expr middle = body.links().get(0).operand();
        Polynomial left = side(body.first());
        if (body.links().size() == 1) {
            addRow(label, left, relation, side(middle), place);
            return;
        }
        Polynomial right = side(body.links().get(1).operand());
        if (left.collect().size() > 0 || right.collect().size() > 0) {
            addRow(label + " (left)", left, relation, side(middle), place);
            addRow(label + " (right)", side(middle), relation, right, place);
        } else if (relation == Expr.Operator.AT_MOST) {
            addRow(label, left.constant(), side(middle), right.constant(), place);
        } else {
            addRow(label, right.constant(), side(middle), left.constant(), place);
        }
    }

    private void addRow(String label, Polynomial left, Expr.Operator relation, Polynomial right, Place place) {
        Formula side = right.constant();
        left.add(right.withoutConstant().scale(Formula.of(-1)));
        Formula lower = relation == Expr.Operator.AT_MOST ? Formula.MINUS_INFINITY : side;
        Formula upper = relation == Expr.Operator.AT_LEAST ? Formula.INFINITY : side;
        addRow(label, lower, left, upper, place);
    }

    private void addRow(String label, Formula lower, Polynomial body, Formula upper, Place place) {
        if (spanning.spans(body)) {
            spanning.add(label, lower, body, upper, place);
        } else {
            stage.addRow(label, lower, body, upper, place);
        }
    }

    /** One side of a constraint, which in stage 2 may span the scenarios. */
    private Polynomial side(Expr expr) {
        return evaluator
                .measures()
                .within(stage == second ? MeasureCalls.Context.CONSTRAINT : MeasureCalls.Context.OTHER, expr);
    }

    private Polynomial polynomial(Expr expr) {
        return algebra.polynomial(evaluator.value(expr), expr.place());
    }

    /** Runs the action with the name of each entry of a declaration. */
    private void forEachEntry(String name, Indexing indexing, BiConsumer<String, long[]> action) {
        Map<String, Integer> uses = new HashMap<>();
        if (indexing.width() > 1) {
            // Counting builds the sets, and so meets their members.
            evaluator.indices().combinations(indexing);
            if (members.hasCommas()) {
                evaluator
                        .indices()
                        .forEach(
                                indexing,
                                () -> uses.merge(
                                        members.label(name, evaluator.indices().key(indexing)), 1, Integer::sum));
            }
        }
        evaluator.forEachEntry(name, indexing, key -> {
            String label = members.label(name, key);
            action.accept(
                    uses.isEmpty() || uses.getOrDefault(label, 1) == 1 ? label : members.label(name, key, true), key);
        });
    }
}
