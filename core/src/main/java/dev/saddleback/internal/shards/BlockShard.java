package dev.saddleback.internal.shards;

import dev.saddleback.internal.interior.Apart;
import dev.saddleback.internal.interior.InteriorPlan;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.newton.Pass;
import dev.saddleback.internal.rounds.Block;
import dev.saddleback.internal.rounds.Decisions;
import dev.saddleback.internal.rounds.Effect;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Request;
import dev.saddleback.internal.rounds.Shard;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.scenarios.Flaw;
import dev.saddleback.internal.scenarios.Range;
import java.util.ArrayList;
import java.util.List;

/** A shard as a row of blocks. A request goes through them in order, so its sums always have the same bits. */
final class BlockShard implements Shard {
    private final Shards plans;
    private final Range whole;
    private final int lanes;
    private final List<Block> blocks = new ArrayList<>();

    BlockShard(Shards plans, Range whole, int lanes) {
        this.plans = plans;
        this.whole = whole;
        this.lanes = lanes;
    }

    @Override
    public Work begin(Request request) {
        if (request.effect() == Effect.BUILD) {
            blocks.clear();
        }
        Operation operation = Operation.valueOf(request.operation());
        Tally tally = new Tally();
        return new Work() {
            private int next;

            @Override
            public boolean advance() {
                int from = whole.from() + next * lanes;
                Range range = new Range(whole.data(), from, Math.min(whole.to(), from + lanes));
                Scratch scratch = plans.borrow();
                try {
                    answer(operation, request.values(), next++, range, tally, scratch);
                    return range.to() == whole.to();
                } catch (Flaw flaw) {
                    flaw.noteIn(tally);
                    return true;
                } finally {
                    plans.giveBack(scratch);
                }
            }

            @Override
            public Tally tally() {
                return tally;
            }
        };
    }

    private void answer(
            Operation operation, double[][] arguments, int index, Range range, Tally tally, Scratch scratch) {
        switch (operation) {
            case SURVEY -> plans.survey(arguments[0][0] != 0).add(range, tally, scratch);
            case BUILD_NEWTON -> {
                Block block = plans.newton().build(range, tally, scratch);
                if (arguments[0][0] != 0) {
                    blocks.add(block);
                }
            }
            case BUILD_INTERIOR -> blocks.add(plans.interior(arguments[0]).build(range, scratch));
            case REPORT -> {
                Report.Query query = Report.Query.of(arguments);
                if (range.from() < query.limit()) {
                    plans.report().add(query, range, decisions(query, index, range, scratch), tally, scratch);
                }
            }
            case SOLVE -> {
                if (Pass.includes(arguments, range.from() / lanes)) {
                    blocks.get(index).answer(operation, arguments, tally, scratch);
                }
            }
            default -> blocks.get(index).answer(operation, arguments, tally, scratch);
        }
    }

    /** From the kept block if there is one. Otherwise a block is made, solved and dropped, so memory stays constant. */
    private Decisions decisions(Report.Query query, int index, Range range, Scratch scratch) {
        if (query.kept()) {
            return blocks.get(index).decisions(query.first(), scratch);
        }
        double[] settings = query.interior();
        if (settings.length == 0) {
            return plans.newton().build(range, new Tally(), scratch).decisions(query.first(), scratch);
        }
        return Apart.solve(
                plans.interior(settings),
                () -> plans.interior(InteriorPlan.elastic(settings)),
                range,
                query.first(),
                scratch);
    }
}
