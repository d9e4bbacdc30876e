/**
 * Data files and decisions in, results out.
 * Only Jackson's streaming layer is used, because it loads in a fraction of the time of the rest.
 */
@NullMarked
package dev.saddleback.formats.internal.json;

import org.jspecify.annotations.NullMarked;
