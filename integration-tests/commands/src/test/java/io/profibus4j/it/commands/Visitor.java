package io.profibus4j.it.commands;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;

/** A client with cookies of its own. An answer is its status, a blank and its body. */
record Visitor(URI base, HttpClient client) {
    Visitor(String base) {
        this(
                URI.create(base),
                HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .cookieHandler(new CookieManager())
                        .build());
    }

    private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    String get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(base.resolve(path)));
    }

    JsonObject json(String path) throws IOException, InterruptedException {
        return Program.json(get(path).substring("200 ".length()));
    }

    /** @param token none if empty */
    String post(String path, String token, byte[] body) throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(base.resolve(path)).POST(HttpRequest.BodyPublishers.ofByteArray(body));
        return send(token.isEmpty() ? request : request.header("X-XSRF-Token", token));
    }

    /** Takes JSON as {@link Program#json} does. */
    String post(String path, String token, String json) throws IOException, InterruptedException {
        return post(path, token, Program.json(json).toString().getBytes(StandardCharsets.UTF_8));
    }
}
