package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port. Names are never resolved here, so what is safe does not depend on a name server. */
public record Endpoint(String host, int port) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern FORM = Pattern.compile("([a-z0-9][a-z0-9.-]*|\\[[0-9a-f:.]+\\]):([0-9]{1,5})");
    private static final Pattern LOOPBACK_FORM =
            Pattern.compile("127(\\.(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])){3}|\\[::1\\]");

    public static final Endpoint ANY_LOOPBACK_PORT = new Endpoint(LOOPBACK, 0);

    /** Pekko drops what is sent to another spelling of an address, so {@code localhost} becomes 127.0.0.1. */
    public static Endpoint parse(String hostPort) {
        Matcher matcher = FORM.matcher(hostPort.strip().toLowerCase(Locale.ROOT));
        if (!matcher.matches() || Integer.parseInt(matcher.group(2)) > 65_535) {
            throw new InvalidInputException("'" + hostPort
                    + "' is not an address. Write HOST:PORT with a port up to 65535, such as 127.0.0.1:7355.");
        }
        String host = matcher.group(1);
        return new Endpoint(host.equals("localhost") ? LOOPBACK : host, Integer.parseInt(matcher.group(2)));
    }

    public boolean loopback() {
        return LOOPBACK_FORM.matcher(host).matches();
    }

    boolean wildcard() {
        return host.equals("0.0.0.0") || host.equals("[::]");
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
