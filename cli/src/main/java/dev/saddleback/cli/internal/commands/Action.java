package dev.saddleback.cli.internal.commands;

/** A command whose options have been parsed. */
public interface Action {
    int SOLVED = 0;
    int UNSOLVED = 1;
    int BAD_INPUT = 2;

    /** Returns the exit status. Bad input is thrown as an {@link dev.saddleback.InvalidInputException}. */
    int run(Invocation invocation);
}
