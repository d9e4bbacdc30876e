package dev.saddleback.cli;

import dev.saddleback.cli.internal.Cli;
import dev.saddleback.cli.internal.commands.Invocation;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The entry point of the {@code saddleback} command. */
public final class Main {
    /** How long a command has, after Ctrl-C, to save its checkpoint and print its last point. */
    private static final int GRACE_SECONDS = 60;

    private Main() {}

    /** Runs a command, and exits with 0 if it solved, 1 if it stopped without a solution, or 2 for bad input. */
    public static void main(String[] arguments) {
        // Not closed: the end of the process stops a local engine sooner than it can stop itself.
        Invocation invocation = new Invocation(Terminal.system());
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> onSignal(invocation, status), "saddleback-signal"));
        status.complete(new Cli(invocation).run(arguments));
        System.exit(status.join());
    }

    /** Lets the command end in good order, and exits with its status instead of the signal's. */
    private static void onSignal(Invocation invocation, CompletableFuture<Integer> status) {
        if (!status.isDone() && invocation.interrupt()) {
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS)
                            .join());
        }
    }
}
