package dev.saddleback.internal.wire;

import dev.saddleback.internal.protocol.Report;
import dev.saddleback.internal.rounds.Tally;
import java.util.List;

/** The binary form of a {@link Report}. Both ways throw {@link Undeliverable} for one that is too large. */
public final class ReportCodec {
    private static final int ANSWERS = 0;
    private static final int MISSING = 1;
    private static final int FAILURE = 2;

    private ReportCodec() {}

    public static List<byte[]> encode(Report report) {
        try {
            return Pieces.of(out -> write(out.int64(report.job()).int64(report.round()), report));
        } catch (RuntimeException | OutOfMemoryError thrown) {
            throw new Undeliverable(report.job(), report.round(), thrown);
        }
    }

    public static Report decode(List<byte[]> pieces) {
        Input in = Pieces.join(pieces);
        long job = in.int64();
        long round = in.int64();
        try {
            return switch (in.int32()) {
                case ANSWERS -> new Report.Answers(job, round, in.int32(), in.ints(), in.list(() -> readTally(in)));
                case MISSING -> new Report.Missing(job, round, in.ints());
                case FAILURE -> new Report.Failure(job, round, in.int32(), in.symbol(Report.Severity.class), in.text());
                default -> throw new IllegalArgumentException("an unknown report");
            };
        } catch (RuntimeException | OutOfMemoryError thrown) {
            throw new Undeliverable(job, round, thrown);
        }
    }

    private static void write(Output out, Report report) {
        if (report instanceof Report.Answers answers) {
            out.int32(ANSWERS)
                    .int32(answers.site())
                    .ints(answers.shards())
                    .list(answers.tallies(), tally -> writeTally(out, tally));
        } else if (report instanceof Report.Missing missing) {
            out.int32(MISSING).ints(missing.shards());
        } else if (report instanceof Report.Failure failure) {
            out.int32(FAILURE).int32(failure.shard()).symbol(failure.severity()).text(failure.message());
        }
    }

    private static void writeTally(Output out, Tally tally) {
        out.reals(tally.sums()).reals(tally.maxima());
        out.list(
                tally.notes(),
                note -> out.real(note.rank()).int32(note.scenario()).text(note.text()));
        out.list(tally.data(), out::reals);
    }

    private static Tally readTally(Input in) {
        return new Tally(
                in.reals(),
                in.reals(),
                in.list(() -> new Tally.Note(in.real(), in.int32(), in.text())),
                in.list(in::reals));
    }
}
