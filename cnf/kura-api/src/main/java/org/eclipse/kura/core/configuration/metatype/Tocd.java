package org.eclipse.kura.core.configuration.metatype;

import java.util.ArrayList;
import java.util.List;

public class Tocd {
    private final List<Tad> fields = new ArrayList<>();
    private String id = "";
    private String name = "";
    private String description = "";

    public List<Tad> getAD() {
        return fields;
    }

    public void addAD(Tad field) {
        fields.add(field);
    }

    public String getId() {
        return id;
    }

    public void setId(String id) {
        this.id = id;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public String getDescription() {
        return description;
    }

    public void setDescription(String description) {
        this.description = description;
    }
}
