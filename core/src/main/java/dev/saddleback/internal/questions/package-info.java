/**
 * The conversation between a job's two sides: what workers can be asked, and what they answer.
 * Each question is a record with a typed answer. Its binary form follows from its components.
 */
@NullMarked
package dev.saddleback.internal.questions;

import org.jspecify.annotations.NullMarked;
