package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A problem read from SMPS. */
public final class SmpsModel implements Definition {
    private final Core core;
    private final Periods periods;
    private final Stoch stoch;
    private final List<String> notes = new ArrayList<>();

    /** By factor, the entries that are random values. The stoch file's others just replace a number of the core. */
    private final List<List<RandomFactor.Entry>> random = new ArrayList<>();

    private final List<RandomFactor.Entry> settled = new ArrayList<>();

    public SmpsModel(SmpsFiles files) {
        Source text = Source.read(files.all().get(0));
        boolean fixed = Cards.needsFixedColumns(text);
        Set<String> dollarNames = new HashSet<>();
        core = new CoreReader(new Cards(text, fixed, dollarNames), notes).read(text.whole());
        if (files.all().size() == 1) {
            periods = new Periods(new BitSet(), new BitSet());
            stoch = new Stoch(List.of(), List.of(), false);
            return;
        }
        text = Source.read(files.all().get(1));
        periods = new TimeReader(new Cards(text, fixed, dollarNames), core).read(text.whole());
        text = Source.read(files.all().get(2));
        stoch = new StochReader(new Cards(text, fixed, dollarNames), core, notes).read(text.whole());
        for (RandomFactor factor : stoch.factors()) {
            random.add(sort(factor));
        }
        for (Stoch.Continuous entry : stoch.continuous()) {
            requireSecondStage(entry.position(), entry.place());
        }
    }

    /** Stoch files often repeat numbers that never change; as constants they cost nothing per scenario. */
    private List<RandomFactor.Entry> sort(RandomFactor factor) {
        List<RandomFactor.Entry> varying = new ArrayList<>();
        List<RandomFactor.Entry> steady = new ArrayList<>();
        for (RandomFactor.Entry entry : factor.entries()) {
            if (entry.varies()) {
                requireSecondStage(entry.position, entry.place);

                varying.add(entry);
            } else if (periods.isSecondStage(entry.position, core)) {
                steady.add(entry);
            } else {
                settled.add(entry);
            }
        }
        // One entry stays in any case, so that the factor keeps its outcomes and their probabilities.
        if (varying.isEmpty() && !steady.isEmpty()) {
            varying.add(steady.remove(0));
        }
        settled.addAll(steady);
        return varying;
    }

    private void requireSecondStage(long position, Place place) {
        if (!periods.isSecondStage(position, core) && !core.isIgnored(Position.row(position))) {
            throw place.error(
                    core.label(position) + " is random, but belongs to the first stage. Only second-stage rows,"
                            + " costs and bounds can be random; check the time file.");
        }
    }

    @Override
    public Place place() {
        return core.place();
    }

    @Override
    public Compiled compile(List<Given> assignments, boolean withLaws) {
        return compile(Objects.requireNonNullElse(core.player(), Player.MIN), withLaws);
    }

    @Override
    public Definition maximized() {
        if (core.player() == Player.MIN) {
            throw place().error(
                            "This file states OBJSENSE MIN, so Model.maximize does not apply. Leave it out, or change the file.");
        }
        return new Maximized(this);
    }

    @Override
    public boolean statesSense() {
        return core.player() != null;
    }

    Compiled compile(Player player, boolean withLaws) {
        Map<Long, Formula> numbers = new LinkedHashMap<>();
        for (Map.Entry<Long, Double> value : core.values().entrySet()) {
            numbers.put(value.getKey(), Formula.of(value.getValue()));
        }
        for (RandomFactor.Entry entry : settled) {
            numbers.put(entry.position, Formula.of(entry.values()[0]));
        }
        List<Compiled.Column> columns = new ArrayList<>();
        int draws = 0;
        for (int k = 0; k < random.size(); k++) {
            Formula outcome = Formula.outcome(draws++, stoch.factors().get(k).probabilities());
            for (RandomFactor.Entry entry : random.get(k)) {
                Formula law = withLaws ? Formula.lookup(entry.values(), outcome) : null;
                numbers.put(entry.position, Formula.random(columns.size(), law));
                columns.add(new Compiled.Column(core.label(entry.position), entry.place));
            }
        }
        for (Stoch.Continuous entry : stoch.continuous()) {
            Formula law = withLaws ? entry.law().apply(Formula.uniform(draws++)) : null;
            numbers.put(entry.position(), Formula.random(columns.size(), law));
            columns.add(new Compiled.Column(core.label(entry.position()), entry.place()));
        }
        Stages stages = new Stages(core, player, periods, numbers);
        return new Compiled(stages.first(), stages.second(), columns, notes);
    }

    @Override
    public Optional<Scenarios.Table> listed() {
        if (!stoch.listed()) {
            return Optional.empty();
        }
        RandomFactor factor = stoch.factors().get(0);
        double[][] columns = new double[random.get(0).size()][];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = random.get(0).get(k).values();
        }
        return Optional.of(new Scenarios.Table(factor.size(), 0, columns, factor.probabilities()));
    }
}
