/**
 * Risk measures, one to a file. Each is the worst of a family of reweightings of the scenarios,
 * and finds that reweighting by cheap rounds over losses that the workers keep.
 */
@NullMarked
package dev.saddleback.internal.risk;

import org.jspecify.annotations.NullMarked;
