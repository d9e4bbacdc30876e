package dev.saddleback;

/** What every job reports. Do not implement this interface or those that extend it. */
public interface Result {
    Status status();

    /** Why the job stopped, unless it is solved; then empty. */
    String message();

    /** From reading the model to the answer, sampling included. */
    double seconds();
}
