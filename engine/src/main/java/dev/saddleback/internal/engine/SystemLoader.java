package dev.saddleback.internal.engine;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;

/**
 * The class loader of one actor system. It defines no class. Pekko hands it to each thread that it makes, which tells
 * them from those of other systems; and it keeps Pekko from parsing the settings of modules that will not run.
 */
final class SystemLoader extends ClassLoader {
    private final List<String> unusedModules;

    SystemLoader(List<String> unusedModules) {
        super(Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), SystemLoader.class.getClassLoader()));
        this.unusedModules = unusedModules;
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> found = Collections.list(super.getResources(name));
        for (String module : unusedModules) {
            found.removeIf(url -> url.toString().contains("pekko-" + module + "_"));
        }
        return Collections.enumeration(found);
    }
}
