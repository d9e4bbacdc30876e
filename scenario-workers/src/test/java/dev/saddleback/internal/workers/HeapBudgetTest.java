package dev.saddleback.internal.workers;

import static dev.saddleback.internal.protocol.Reply.Verdict.GRANTED;
import static dev.saddleback.internal.protocol.Reply.Verdict.QUEUED;
import static dev.saddleback.internal.protocol.Reply.Verdict.QUEUE_FULL;
import static dev.saddleback.internal.protocol.Reply.Verdict.TOO_LARGE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class HeapBudgetTest {
    private final Map<Long, HeapBudget.Claim> claims = new HashMap<>();
    private final Map<Long, Reply.Verdict> verdicts = new TreeMap<>();
    private HeapBudget budget = new HeapBudget(OptionalLong.of(100), 2);

    @Test
    void smallJobsPassALargeOneOnlyAsFarAsTheyDoNotKeepItWaiting() {
        ask(1, 50);
        ask(2, 80);
        ask(3, 15);
        ask(4, 15);
        assertVerdicts(GRANTED, QUEUED, GRANTED, QUEUED);

        budget.release(claims.get(1L));
        assertVerdicts(GRANTED, GRANTED, GRANTED, QUEUED);
        assertEquals(95, budget.reserved());
        budget.release(claims.get(3L));
        assertVerdicts(GRANTED, GRANTED, GRANTED, GRANTED);
    }

    @Test
    void twoJobsThatGrowDoNotWaitForEachOther() {
        ask(1, 50);
        ask(2, 50);
        ask(1, 90);
        ask(2, 90);
        assertVerdicts(QUEUED, GRANTED);
        assertEquals(90, budget.reserved());
        budget.release(claims.get(2L));
        assertVerdicts(GRANTED, GRANTED);
    }

    @Test
    void whatIsTooLargeOrFindsTheQueueFullIsRefusedAndARepeatKeepsItsPlace() {
        for (long job : new long[] {1, 2, 3, 4, 2}) {
            ask(job, 70);
        }
        ask(5, 101);
        assertVerdicts(GRANTED, QUEUED, QUEUED, QUEUE_FULL, TOO_LARGE);

        budget.release(claims.get(1L));
        assertVerdicts(GRANTED, GRANTED, QUEUED, QUEUE_FULL, TOO_LARGE);
    }

    @Test
    void aJobBeyondTheDefaultBudgetRunsAlone() {
        budget = new HeapBudget(OptionalLong.empty(), 2);
        ask(1, budget.bytes() + 1);
        ask(2, 1);
        assertVerdicts(GRANTED, QUEUED);
    }

    private void ask(long job, long bytes) {
        budget.reserve(
                claims.computeIfAbsent(job, first -> new HeapBudget.Claim()),
                new Order.Reserve(job, 1, 1, bytes, 0),
                1,
                reply -> verdicts.put(job, ((Reply.Room) reply).verdict()));
    }

    private void assertVerdicts(Reply.Verdict... expected) {
        assertEquals(List.of(expected), List.copyOf(verdicts.values()));
    }
}
