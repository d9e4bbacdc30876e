package dev.saddleback.tests;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;

/** A registry, read by name and tags. */
final class Meters {
    final MeterRegistry registry = new SimpleMeterRegistry();

    /** A gauge's or a counter's value, or a timer's count. */
    double of(String name, String... tags) {
        return registry.get("saddleback." + name)
                .tags(tags)
                .meter()
                .measure()
                .iterator()
                .next()
                .getValue();
    }
}
