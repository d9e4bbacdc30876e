package dev.saddleback.formats.internal.syntax;

import java.util.List;

/**
 * What a model file holds.
 *
 * @param dataStart the offset of its data section in the text, or -1
 */
public record ParsedModel(List<Statement> statements, int dataStart, List<String> notes) {}
