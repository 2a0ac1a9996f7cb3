package io.profibus4j.web.editor;

/** A request that is not carried out, with its HTTP status. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    public Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
