/**
 * Values for sets and params, as every reader of data hands them to the compiler.
 * They hold plain numbers and names, with the places where they were written.
 */
@NullMarked
package dev.saddleback.formats.internal.data;

import org.jspecify.annotations.NullMarked;
