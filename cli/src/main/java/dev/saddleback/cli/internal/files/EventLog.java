package dev.saddleback.cli.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.saddleback.events.Event;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes events as JSON Lines as they happen. The file is opened at the first event, so a refused job leaves an older
 * log alone. A failure to write does not disturb the job: {@link #close} reports it.
 */
public final class EventLog implements Consumer<Event>, AutoCloseable {
    private final Path path;
    private final UnaryOperator<String> wording;
    private @Nullable OutputStream out;
    private @Nullable IOException failure;
    private boolean closed;

    public EventLog(Path path, UnaryOperator<String> wording) {
        this.wording = wording;
        this.path = path;
    }

    @Override
    public synchronized void accept(Event event) {
        if (closed || failure != null) {
            return;
        }
        try {
            if (out == null) {
                out = OutputPaths.isStream(path) ? Files.newOutputStream(path, APPEND) : Files.newOutputStream(path);
            }
            out.write((wording.apply(event.toJson()) + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            failure = e;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            failure = e;
        }
        if (failure != null) {
            throw OutputPaths.cannotWrite(path, failure);
        }
    }
}
