package dev.saddleback.cli.internal.terminal;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Standard output and standard error. Control characters are shown as escapes, so a file cannot drive the terminal. */
public final class Terminal {
    /** A longer progress line would wrap on the narrowest common terminal, and could not be drawn over. */
    private static final int WIDTH = 79;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final UnaryOperator<String> wording;
    private int drawn;

    /** Progress is drawn only if {@code interactive}. */
    public Terminal(Writer out, Writer err, boolean interactive) {
        this(new PrintWriter(out), new PrintWriter(err), interactive, UnaryOperator.identity());
    }

    private Terminal(PrintWriter out, PrintWriter err, boolean interactive, UnaryOperator<String> wording) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
        this.wording = wording;
    }

    /** The same streams, with every result and note passed through {@code newWording} first. */
    public Terminal worded(UnaryOperator<String> newWording) {
        return new Terminal(out, err, interactive, newWording);
    }

    /** The Unix launcher says whether standard error is a terminal; Java itself can tell only of standard output. */
    public static Terminal system() {
        String told = System.getProperty("saddleback.terminal");
        Console console = told == null ? System.console() : null;
        Charset charset = console != null ? console.charset() : StandardCharsets.UTF_8;
        return new Terminal(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), charset),
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), charset),
                console != null || Boolean.parseBoolean(told));
    }

    /** A result, on standard output. */
    public void print(String text) {
        write(out, text);
    }

    /** A note, a warning or an error, on standard error. */
    public void tell(String text) {
        write(err, text);
    }

    public void trace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        tell(trace.toString());
    }

    /** Whether a result was lost, to a full disk or a closed pipe. */
    public boolean failed() {
        return out.checkError();
    }

    /** Draws over the last progress line. */
    public synchronized void progress(Supplier<String> line) {
        if (interactive) {
            String text = printable(line.get());
            text = text.substring(0, Math.min(text.length(), WIDTH));
            err.print("\r" + text + " ".repeat(Math.max(0, drawn - text.length())));
            err.flush();
            drawn = text.length();
        }
    }

    public synchronized void clearProgress() {
        if (drawn > 0) {
            // The whole width, since the terminal may have echoed a Ctrl-C behind the line.
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    private synchronized void write(PrintWriter to, String text) {
        clearProgress();
        for (String line :
                wording.apply(text).stripTrailing().replace("\r\n", "\n").split("\n", -1)) {
            to.println(printable(line));
        }
        to.flush();
    }

    /** The escapes are JSON's, so a JSON result keeps its meaning. */
    public static String printable(String line) {
        StringBuilder shown = new StringBuilder(line.length());
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            boolean reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            if (reorders || (Character.isISOControl(c) && c != '\t')) {
                shown.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }
}
