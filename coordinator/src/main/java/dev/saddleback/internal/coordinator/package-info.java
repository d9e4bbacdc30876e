/**
 * The actor that owns a job: its program's thread, its deadlines and its end.
 * The program sees the job as a session.
 */
@NullMarked
package dev.saddleback.internal.coordinator;

import org.jspecify.annotations.NullMarked;
