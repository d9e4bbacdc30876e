package dev.saddleback.formats.internal.text;

import dev.saddleback.InvalidInputException;
import java.util.function.Supplier;

/** Refuses input before it exhausts the heap. */
public final class Heap {
    private static final long MEGABYTE = 1 << 20;

    /** The share of the heap that reading may fill. */
    private static final double USABLE = 0.85;

    private Heap() {}

    /**
     * Checks that so many more bytes fit.
     *
     * @param what the subject of the message, such as {@code "This table"}
     */
    public static void require(long bytes, Place place, String what) {
        if (!fits(bytes)) {
            // Much of what is in use may be garbage, and only a collection tells.
            System.gc();
            if (!fits(bytes)) {
                throw refusal((long) ((used() + bytes) / USABLE), place, what);
            }
        }
    }

    /** The result of the work, or a refusal if the estimates on its way were too low. */
    public static <T> T guard(Place place, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError e) {
            throw refusal(Runtime.getRuntime().maxMemory(), place, "Reading this");
        } catch (StackOverflowError e) {
            throw place.error(
                    "This is nested too deeply for the stack. Split its longest expressions, or give Java more, such as -Xss8m.");
        }
    }

    private static boolean fits(long bytes) {
        return used() + bytes <= USABLE * Runtime.getRuntime().maxMemory();
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static InvalidInputException refusal(long needed, Place place, String what) {
        return place.error(what + " needs more than " + Words.count((double) needed / MEGABYTE)
                + " MB of memory, and the heap's limit is "
                + Words.count((double) Runtime.getRuntime().maxMemory() / MEGABYTE)
                + " MB. Give Java more, such as -Xmx" + (2 * needed / (1024 * MEGABYTE) + 1)
                + "g, or make the input smaller.");
    }
}
