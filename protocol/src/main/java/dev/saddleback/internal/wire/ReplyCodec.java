package dev.saddleback.internal.wire;

import dev.saddleback.internal.protocol.Reply;
import java.util.List;

/** The binary form of a {@link Reply}. Both ways throw {@link Undeliverable} for one that is too large. */
public final class ReplyCodec {
    private static final int ANSWERS = 0;
    private static final int MISSING = 1;
    private static final int FAILURE = 2;
    private static final int ROOM = 3;

    private ReplyCodec() {}

    public static List<byte[]> encode(Reply reply) {
        return Undeliverable.guard(
                reply.job(),
                reply.round(),
                () -> Pieces.of(out -> write(out.int64(reply.job()).int64(reply.round()), reply)));
    }

    public static Reply decode(List<byte[]> pieces) {
        Input in = Pieces.join(pieces);
        long job = in.int64();
        long round = in.int64();
        return Undeliverable.guard(job, round, () -> switch (in.int32()) {
            case ANSWERS ->
                new Reply.Answers(job, round, in.int32(), in.ints(), in.list(() -> RecordCodec.readAnswer(in)));
            case MISSING -> new Reply.Missing(job, round, in.ints());
            case FAILURE -> new Reply.Failure(job, round, in.int32(), in.symbol(Reply.Severity.class), in.text());
            case ROOM -> new Reply.Room(job, round, in.int32(), in.symbol(Reply.Verdict.class), in.int32(), in.int64());
            default -> throw new IllegalArgumentException("an unknown reply");
        });
    }

    private static void write(Output out, Reply reply) {
        if (reply instanceof Reply.Answers answers) {
            out.int32(ANSWERS)
                    .int32(answers.site())
                    .ints(answers.shards())
                    .list(answers.answers(), answer -> RecordCodec.write(out, answer));
        } else if (reply instanceof Reply.Missing missing) {
            out.int32(MISSING).ints(missing.shards());
        } else if (reply instanceof Reply.Room room) {
            out.int32(ROOM)
                    .int32(room.site())
                    .symbol(room.verdict())
                    .int32(room.position())
                    .int64(room.bytes());
        } else if (reply instanceof Reply.Failure failure) {
            out.int32(FAILURE).int32(failure.shard()).symbol(failure.severity()).text(failure.message());
        }
    }
}
