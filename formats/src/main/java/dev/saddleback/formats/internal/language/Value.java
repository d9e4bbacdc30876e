package dev.saddleback.formats.internal.language;

import dev.saddleback.internal.model.Formula;

/** What an expression gives. */
sealed interface Value permits Value.Data, Value.Text, Polynomial, MemberSet {
    /** A number, which may be random. */
    record Data(Formula formula) implements Value {
        static Data of(double number) {
            return new Data(Formula.of(number));
        }
    }

    /** The name of a set's member, with its code. {@link MemberCodes} makes it. */
    record Text(String text, long code) implements Value {}
}
