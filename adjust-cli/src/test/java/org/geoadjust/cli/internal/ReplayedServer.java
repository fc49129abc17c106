package org.geoadjust.cli.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.testing.Tools;

/**
 * Gives the answers that a real GeoServer gave to the same requests, each in its turn. With {@code -Dregenerate=true}
 * it passes the requests on to the server in GEOSERVER_URL instead, and records them.
 */
final class ReplayedServer implements AutoCloseable {
    /** @param line the method and the path, with the names of uploads made constant */
    record Request(String line, byte[] body) {
        String text() {
            return new String(body, StandardCharsets.UTF_8);
        }
    }

    private record Answer(int status, String body) {}

    /** Stands for a style's file, which is our own text and so is given back as it came. */
    private static final String ECHO = "(as uploaded)";

    private static final Pattern STYLE = Pattern.compile("(geoadjust_\\w+)(\\.sld|\\?raw=true|$)");

    private final boolean recording = Boolean.getBoolean("regenerate") && System.getenv("GEOSERVER_URL") != null;
    private final Path file;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, Deque<Answer>> answers = new HashMap<>();
    private final StringBuilder recorded = new StringBuilder();

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Map<String, String> styles = new ConcurrentHashMap<>();

    ReplayedServer(String name) throws IOException {
        file = Tools.root().resolve("adjust-cli/src/test/resources/geoserver/" + name + ".txt");
        for (String line : recording ? List.<String>of() : Files.readAllLines(file)) {
            String[] parts = line.split(" ", 4);
            answers.computeIfAbsent(parts[0] + " " + parts[1], key -> new ArrayDeque<>())
                    .add(new Answer(Integer.parseInt(parts[2]), parts.length > 3 ? parts[3] : ""));
        }
        server.createContext("/geoserver", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/geoserver";
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().toString().substring("/geoserver".length());
        String line = exchange.getRequestMethod() + " "
                + path.replace("?quietOnNotFound=true", "").replaceAll("-[0-9a-f-]{36}\\.|\\d{8}T[\\d.]+Z\\.", "*.");
        Request request = new Request(line, exchange.getRequestBody().readAllBytes());
        requests.add(request);
        Matcher style = STYLE.matcher(line);
        String styleName = style.find() ? style.group(1) : "";
        if (line.contains("raw=true")) {
            styles.put(styleName, request.text());
        }
        Answer answer = recording ? ask(exchange, path, request) : replay(line);
        byte[] body =
                (answer.body().equals(ECHO) ? styles.get(styleName) : answer.body()).getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    /** What was never asked for is not there, as a layer that the commands have gained since. */
    private Answer replay(String line) {
        if (line.startsWith("GET") && !answers.containsKey(line)) {
            return new Answer(404, "");
        }
        Answer answer = answers.getOrDefault(line, new ArrayDeque<>()).poll();
        return answer == null ? new Answer(500, "No answer is recorded for " + line) : answer;
    }

    private Answer ask(HttpExchange exchange, String path, Request request) throws IOException {
        HttpRequest.Builder passed = HttpRequest.newBuilder(URI.create(System.getenv("GEOSERVER_URL") + path))
                .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(request.body()));
        for (String header : List.of("Authorization", "Accept", "Content-Type")) {
            exchange.getRequestHeaders().getOrDefault(header, List.of()).forEach(value -> passed.header(header, value));
        }
        try {
            HttpResponse<String> response = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .build()
                    .send(passed.build(), HttpResponse.BodyHandlers.ofString());
            String body = request.line().matches("GET .*\\.sld")
                    ? ECHO
                    : response.body()
                            .replaceAll("(?s)<(atom:link[^>]*|attributes>.*</attributes|nativeCRS.*</nativeCRS)>", "")
                            .replaceAll("\\s*\n\\s*", "")
                            .replace(System.getenv("GEOSERVER_URL"), "");
            recorded.append((request.line() + " " + response.statusCode() + " " + body).strip() + "\n");
            return new Answer(response.statusCode(), body);
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    /** The requests that change something, from one of all the requests on. */
    List<String> changes(int from) {
        return requests.stream()
                .skip(from)
                .map(Request::line)
                .filter(line -> !line.startsWith("GET"))
                .toList();
    }

    /** The last request that begins so. */
    Request last(String beginning) {
        return requests.stream()
                .filter(request -> request.line().startsWith(beginning))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Override
    public void close() throws IOException {
        server.stop(0);
        if (recording) {
            Files.writeString(file, recorded);
        }
    }
}
