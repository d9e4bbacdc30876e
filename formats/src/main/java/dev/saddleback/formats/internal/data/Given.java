package dev.saddleback.formats.internal.data;

import dev.saddleback.formats.internal.text.Place;

/** Data for a set or a param, from a data section, a file or Java code. */
public sealed interface Given permits GivenValue, Records {
    Place place();

    /** That of the set or param. */
    String name();
}
