package dev.saddleback.internal.engine;

import dev.saddleback.Result;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.rounds.Program;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Shard;
import dev.saddleback.internal.workers.ShardSource;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Finds the core's programs and shards by name, so that the engine builds without them. */
public final class Seam {
    private Seam() {}

    @SuppressWarnings("unchecked")
    public static <R extends Result> Program<R> program(String name, Object... arguments) {
        return (Program<R>) call("programs.Programs", name, Seam.class, arguments);
    }

    static ShardSource shards(Recipe recipe) {
        Object shards = call("shards.Shards", "of", Seam.class, recipe);
        return (int shard, Scenarios data) -> (Shard) call("shards.Shards", "open", shards, shard, data);
    }

    private static Object call(String type, String name, Object target, Object... arguments) {
        try {
            for (Method method :
                    Class.forName("dev.saddleback.internal." + type).getMethods()) {
                if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                    return method.invoke(target, arguments);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
