package dev.saddleback.formats.internal.data;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;

/**
 * A value that replaces the one in the model.
 *
 * @param target a parameter or set, such as {@code d}, or one entry, such as {@code d[2]}
 * @param value a number, a member's name, or nested lists of them
 */
public record GivenValue(Place place, String target, Expr value) implements Given {
    public GivenValue {
        target = Typography.key(target);
    }

    /** The target without its subscripts. */
    @Override
    public String name() {
        int bracket = target.indexOf('[');
        return bracket < 0 ? target : target.substring(0, bracket);
    }

    public boolean isEntry() {
        return target.indexOf('[') >= 0;
    }
}
