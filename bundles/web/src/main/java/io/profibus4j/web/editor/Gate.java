package io.profibus4j.web.editor;

import javax.servlet.http.HttpServletRequest;

/** Who may use the editor. A method refuses by throwing a {@link Refusal}. */
public interface Gate {
    String TOKEN_HEADER = "X-XSRF-Token";

    /** @param poll whether the page asks by itself, so that it is no sign of a user */
    void requireLogin(HttpServletRequest request, boolean poll);

    void requireToken(HttpServletRequest request, String token);

    /** Empty if the host gives it to the page in another way. */
    String token();

    boolean allows(HttpServletRequest request, Right right);

    /** @param failure empty if it was done */
    void audit(HttpServletRequest request, String action, String failure);
}
