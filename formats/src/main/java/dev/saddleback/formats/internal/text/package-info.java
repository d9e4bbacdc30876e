/**
 * The one way in for users' files: decoding, places in the text, and the messages that point at them.
 * It also guards the heap against inputs that cannot fit.
 */
@NullMarked
package dev.saddleback.formats.internal.text;

import org.jspecify.annotations.NullMarked;
