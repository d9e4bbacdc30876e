package dev.saddleback.cli.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import dev.saddleback.cli.internal.commands.Flags;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** A log line of the command. A message stays on its line and a trace is indented, so no text can pass for an entry. */
final class LogLine extends LayoutBase<ILoggingEvent> {
    @Override
    public String doLayout(ILoggingEvent event) {
        String logger = event.getLoggerName();
        StringBuilder line = new StringBuilder()
                .append(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss")
                        .format(event.getInstant().atZone(ZoneId.systemDefault())))
                .append(" " + event.getLevel() + " " + logger.substring(logger.lastIndexOf('.') + 1) + " - ")
                .append(Terminal.printable(Flags.translate(String.valueOf(event.getFormattedMessage()))))
                .append(System.lineSeparator());
        IThrowableProxy thrown = event.getThrowableProxy();
        if (thrown != null) {
            ThrowableProxyUtil.asString(thrown)
                    .lines()
                    .forEach(each -> line.append("  " + Terminal.printable(each) + System.lineSeparator()));
        }
        return line.toString();
    }
}
