package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.Assignment;
import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Scenarios;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A problem read from SMPS. */
public final class SmpsModel implements Definition {
    private final Core core;
    private final Periods periods;
    private final Stoch stoch;
    private final List<String> notes = new ArrayList<>();

    /** By factor, the entries that are random values. The stoch file's others just replace a number of the core. */
    private final List<List<Factor.Entry>> random = new ArrayList<>();

    private final List<Factor.Entry> settled = new ArrayList<>();

    public SmpsModel(SmpsFiles files) {
        this(Source.read(files.core()), Source.read(files.time()), Source.read(files.stoch()));
    }

    SmpsModel(Source coreText, Source timeText, Source stochText) {
        boolean fixed = Cards.needsFixedColumns(coreText);
        core = new CoreReader(new Cards(coreText, fixed), notes).read(coreText.whole());
        periods = new TimeReader(new Cards(timeText, fixed), core).read(timeText.whole());
        stoch = new StochReader(new Cards(stochText, fixed), core, notes).read(stochText.whole());
        for (Factor factor : stoch.factors()) {
            random.add(sort(factor));
        }
        for (Stoch.Continuous entry : stoch.continuous()) {
            requireSecondStage(entry.position(), entry.place());
        }
    }

    /** Stoch files often repeat numbers that never change; as constants they cost nothing per scenario. */
    private List<Factor.Entry> sort(Factor factor) {
        List<Factor.Entry> varying = new ArrayList<>();
        List<Factor.Entry> steady = new ArrayList<>();
        for (Factor.Entry entry : factor.entries()) {
            if (entry.varies()) {
                requireSecondStage(entry.position, entry.place);
                requireFinite(entry);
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

    private void requireFinite(Factor.Entry entry) {
        for (double value : entry.values()) {
            if (Double.isInfinite(value)) {
                throw entry.place.error(
                        core.label(entry.position) + " is infinite in some outcomes only. Give it a finite"
                                + " value in the core file, or in every outcome.");
            }
        }
    }

    @Override
    public Place place() {
        return core.place();
    }

    @Override
    public Set<String> parameters() {
        return Set.of();
    }

    @Override
    public Compiled compile(List<Assignment> assignments, boolean withLaws) {
        Map<Long, Formula> numbers = new LinkedHashMap<>();
        for (Map.Entry<Long, Double> value : core.values().entrySet()) {
            numbers.put(value.getKey(), Formula.of(value.getValue()));
        }
        for (Factor.Entry entry : settled) {
            numbers.put(entry.position, Formula.of(entry.values()[0]));
        }
        List<Compiled.Column> columns = new ArrayList<>();
        int draws = 0;
        for (int k = 0; k < random.size(); k++) {
            Formula outcome = Formula.outcome(draws++, stoch.factors().get(k).probabilities());
            for (Factor.Entry entry : random.get(k)) {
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
        Stages stages = new Stages(core, periods, numbers);
        return new Compiled(stages.first(), stages.second(), columns, notes);
    }

    @Override
    public Optional<Scenarios.Table> listed() {
        if (!stoch.listed()) {
            return Optional.empty();
        }
        Factor factor = stoch.factors().get(0);
        double[][] columns = new double[random.get(0).size()][];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = random.get(0).get(k).values();
        }
        return Optional.of(new Scenarios.Table(factor.size(), 0, columns, factor.probabilities()));
    }
}
