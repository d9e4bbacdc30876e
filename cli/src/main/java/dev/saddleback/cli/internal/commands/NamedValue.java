package dev.saddleback.cli.internal.commands;

import picocli.CommandLine.TypeConversionException;

/** The {@code NAME=VALUE} of {@code --set} and {@code --start}. */
record NamedValue(String name, double value) {
    static NamedValue parse(String text) {
        int equals = text.lastIndexOf('=');
        if (equals < 1) {
            throw new TypeConversionException(
                    "'" + text + "' is not NAME=VALUE. Write it without spaces, like cost=2 or 'x[1]=3'.");
        }
        return new NamedValue(text.substring(0, equals).strip(), OptionValues.number(text.substring(equals + 1)));
    }
}
