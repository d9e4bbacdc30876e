package dev.saddleback.cli.internal;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.LoggerFactory;

/** Logback's settings where the user has given none. Made in code, since reading XML would slow every start. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    /** The level of all loggers. What users need of a job arrives as events and results, so the default is off. */
    private static final String LEVEL = "saddleback.log";

    /** The level of the library's own loggers. */
    private static final String OWN_LEVEL = "saddleback.log.own";

    /** Starts logging, before Pekko's threads can race to do so. A node has no other way to tell what it does. */
    static void start(boolean debug, boolean node) {
        if (debug) {
            System.getProperties().putIfAbsent(LEVEL, "info");
        }
        if (System.getProperty(LEVEL) == null && node) {
            System.setProperty(OWN_LEVEL, "info");
        }
        LoggerFactory.getILoggerFactory();
    }

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null
                || LogSetup.class.getResource("/" + ClassicConstants.AUTOCONFIG_FILE) != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setLayout(new LogLine());
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(loggers);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();
        Level level = Level.toLevel(System.getProperty(LEVEL), Level.OFF);
        loggers.getLogger("ROOT").setLevel(level);
        loggers.getLogger("ROOT").addAppender(appender);
        loggers.getLogger("dev.saddleback").setLevel(Level.toLevel(System.getProperty(OWN_LEVEL), level));
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
