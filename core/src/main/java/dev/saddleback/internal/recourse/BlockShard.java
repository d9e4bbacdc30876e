package dev.saddleback.internal.recourse;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.BinLosses;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.BuildNewton;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.Effect;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.ExportIterates;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.GroupLosses;
import dev.saddleback.internal.questions.ImportIterates;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.questions.ListRecourse;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.questions.SolveRecourse;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.SumInfluence;
import dev.saddleback.internal.questions.SumOutcomes;
import dev.saddleback.internal.questions.SumRandoms;
import dev.saddleback.internal.questions.SurveyInterior;
import dev.saddleback.internal.questions.SurveyRanges;
import dev.saddleback.internal.questions.Verify;
import dev.saddleback.internal.questions.WeighInterior;
import dev.saddleback.internal.questions.WeighLosses;
import dev.saddleback.internal.questions.WeighNewton;
import dev.saddleback.internal.recourse.interior.FixedFirstStage;
import dev.saddleback.internal.recourse.interior.InteriorBlock;
import dev.saddleback.internal.recourse.newton.NewtonBlock;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.FlawedScenario;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A shard as a row of blocks. A question goes through them in order, so its sums always have the same bits. */
final class BlockShard implements Shard {
    private final Shards plans;
    private final int number;
    private final ScenarioRange whole;
    private final int lanes;
    private final List<NewtonBlock> newton = new ArrayList<>();
    private final List<InteriorBlock> interior = new ArrayList<>();

    private final Map<Integer, LossBlock> losses = new HashMap<>();
    /** How many of the shard's saved numbers its blocks have taken back. */
    private int restored;

    BlockShard(Shards plans, int number, ScenarioRange whole, int lanes) {
        this.plans = plans;
        this.number = number;
        this.whole = whole;
        this.lanes = lanes;
    }

    @Override
    public Work begin(Question<?> question) {
        if (question.effect() == Effect.BUILD) {
            newton.clear();
            interior.clear();
            losses.clear();
        }
        restored = 0;
        return new Summing<>(question);
    }

    private Answer<?> answer(Question<?> question, int block, ScenarioRange range, Scratch scratch) {
        if (question instanceof SolveRecourse solve) {
            return (range.from() / lanes) % solve.stride() == 0
                    ? newton.get(block).solve(solve, scratch)
                    : solve.none();
        } else if (question instanceof Factor factor) {
            return interior.get(block).rounds().factor(factor, scratch);
        } else if (question instanceof Eliminate eliminate) {
            return interior.get(block).rounds().eliminate(eliminate, scratch);
        } else if (question instanceof Substitute substitute) {
            return interior.get(block).rounds().substitute(substitute, scratch);
        } else if (question instanceof Verify verify) {
            return interior.get(block).verify(verify, scratch);
        } else if (question instanceof ExportIterates) {
            return interior.get(block).export();
        } else if (question instanceof ImportIterates saved) {
            restored = interior.get(block).restore(saved.shards().get(number), restored);
            return Built.SOUND;
        } else if (question instanceof SumOutcomes sum) {
            return sum.pilot() && range.from() > 0
                    ? sum.none()
                    : plans.outcomes()
                            .sum(
                                    sum,
                                    range,
                                    decisions(sum.source(), sum.first(), false, sum.details(), block, range, scratch),
                                    scratch);
        } else if (question instanceof ListRecourse list) {
            return plans.outcomes()
                    .list(
                            list,
                            range,
                            decisions(list.source(), list.first(), true, list.withDuals(), block, range, scratch),
                            scratch);
        } else if (question instanceof KeepLosses keep) {
            LossBlock kept = new LossBlock(
                    keep, range, decisions(keep.source(), keep.first(), false, false, block, range, scratch));
            losses.put(block, kept);
            return kept.summary();
        } else if (question instanceof GroupLosses groups) {
            return losses(block).group(groups, range.data().count());
        } else if (question instanceof BinLosses bin) {
            return losses(block).bin(bin);
        } else if (question instanceof WeighLosses weigh) {
            return losses(block).weigh(weigh, scratch);
        } else if (question instanceof SumInfluence influence) {
            return losses(block).influence(influence, range.data());
        }
        return load(question, range, scratch);
    }

    private LossBlock losses(int block) {
        return Objects.requireNonNull(losses.get(block));
    }

    /** The questions that need no kept block. */
    private Answer<?> load(Question<?> question, ScenarioRange range, Scratch scratch) {
        if (question instanceof BuildNewton build) {
            NewtonBlock block = plans.newton().build(range, scratch);
            if (build.keep()) {
                newton.add(block);
            }
            return new Built(block.redrawn(), Optional.empty());
        } else if (question instanceof BuildInterior build) {
            interior.add(plans.interior.build(build, range, scratch));
            return Built.SOUND;
        } else if (question instanceof WeighNewton) {
            return plans.newtonStorage();
        } else if (question instanceof SurveyInterior) {
            return new Survey(plans.interior.unscaled(), false).measure(range, scratch);
        } else if (question instanceof WeighInterior weigh) {
            return plans.interior.weigh(weigh.formulation());
        } else if (question instanceof ListNumbers) {
            return plans.numbers().list(range, scratch);
        } else if (question instanceof SumRandoms) {
            return plans.numbers().sum(range, scratch);
        } else if (question instanceof SurveyRanges) {
            return plans.ranges().measure(range, scratch);
        }
        throw new IllegalArgumentException(
                "No block answers " + question.getClass().getSimpleName());
    }

    /** Whether the pivots are ordered that the question needs. If not, this does a short piece of that. */
    private boolean isPrepared(Question<?> question) {
        if (question instanceof WeighInterior weigh) {
            return plans.interior.prepare(weigh.formulation(), true);
        } else if (question instanceof BuildInterior build) {
            return plans.interior.prepare(build.formulation(), true);
        }
        RecourseSource source = question instanceof SumOutcomes sum
                ? sum.source()
                : question instanceof KeepLosses keep ? keep.source() : null;
        return !(source instanceof RecourseSource.Interior) || plans.interior.prepare(Formulation.PRESOLVED, false);
    }

    private Decisions decisions(
            RecourseSource source,
            double[] first,
            boolean exact,
            boolean withDuals,
            int block,
            ScenarioRange range,
            Scratch scratch) {
        if (source instanceof RecourseSource.Revalued revalued) {
            // Rows across the scenarios tie these together, so none may be solved again on its own.
            Decisions inner = decisions(revalued.source(), first, false, withDuals, block, range, scratch);
            double[][] z = inner.variables();
            int n = range.count();
            double[] values = Arrays.copyOf(revalued.column() < 0 ? inner.values() : z[revalued.column()], n);
            for (int k = 0; k < revalued.factors().length; k++) {
                Lanes.addProduct(values, z[revalued.left()[k]], z[revalued.right()[k]], -revalued.factors()[k], n);
            }
            return new Decisions(values, z, inner.statuses()).withDuals(inner.duals());
        }
        if (source instanceof RecourseSource.Interior fresh) {
            return FixedFirstStage.solve(plans.interior, fresh.scale(), range, first, withDuals, scratch);
        }
        if (source instanceof RecourseSource.Simplex simplex) {
            return plans.simplex().solve(simplex, first, range, scratch);
        }
        if (source instanceof RecourseSource.Given given) {
            return plans.simplex().take(given, range);
        }
        if (source instanceof RecourseSource.Newton) {
            return plans.newton().build(range, scratch).decisions(first, withDuals, scratch);
        }
        return interior.isEmpty()
                ? newton.get(block).decisions(first, withDuals, scratch)
                : interior.get(block).decisions(plans.interior, first, exact, withDuals, scratch);
    }

    /** One question on its way through the blocks. */
    private final class Summing<A extends Answer<A>> implements Work {
        private final Question<A> question;
        private A total;
        private int next;

        Summing(Question<A> question) {
            this.question = question;
            total = question.none();
        }

        @Override
        public boolean advance() {
            if (next == 0 && !isPrepared(question)) {
                return false;
            }
            int from = whole.from() + next * lanes;
            ScenarioRange range = new ScenarioRange(whole.data(), from, Math.min(whole.to(), from + lanes));
            Scratch scratch = plans.borrow();
            try {
                total = total.plus(question.typed(BlockShard.this.answer(question, next++, range, scratch)));
                return range.to() == whole.to();
            } catch (FlawedScenario flawed) {
                total = question.flawed(flawed.flaw());
                return true;
            } finally {
                plans.giveBack(scratch);
            }
        }

        @Override
        public A answer() {
            return total;
        }
    }
}
