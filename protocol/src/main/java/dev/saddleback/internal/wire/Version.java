package dev.saddleback.internal.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What two sides must share to work together. Only the same release is certain to compute the same bits. */
public final class Version {
    /** Raise this with any change to what orders and reports hold or mean. */
    private static final int PROTOCOL = 6;

    private Version() {}

    /** Such as {@code 0.1.0 (protocol 1)}. */
    public static String current() {
        try (InputStream release = Objects.requireNonNull(Version.class.getResourceAsStream("release.txt"))) {
            return new String(release.readAllBytes(), StandardCharsets.UTF_8).strip() + " (protocol " + PROTOCOL + ")";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
