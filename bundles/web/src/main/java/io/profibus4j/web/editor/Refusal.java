package io.profibus4j.web.editor;

/** A request that is not carried out, with its HTTP status. */
public final class Refusal extends RuntimeException {
    final int status;

    public Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
