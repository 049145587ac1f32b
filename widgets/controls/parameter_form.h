#pragma once

#include "widgets/controls/parameter_row.h"
#include "widgets/controls/parts.h"

namespace cenote::widgets {

/// A column of rows, made from the declarations of `Owner`'s fields.
template <class Owner>
class ParameterForm : public QWidget {
public:
    using Parameter = dive::Parameter<Owner>;
    using Edited = std::function<void(const Parameter& parameter, double value)>;

    ParameterForm(bool explained, Edited edited) : explained_(explained), edited_(std::move(edited)) {
        setLayout(columnOf({}, explained ? 12 : 4));
    }

    void add(const Parameter& parameter) {
        auto* row = new ParameterRow(parameter, parameter.defaultValue(), explained_);
        connect(row, &ParameterRow::edited, this, [this, parameter](double value) { edited_(parameter, value); });
        layout()->addWidget(row);
        rows_.emplace_back(parameter, row);
    }

    /// Adds those whose keys begin with `prefix`.
    void addAll(std::span<const Parameter> parameters, std::string_view prefix = {}) {
        for (const Parameter& parameter : parameters) {
            if (parameter.key.starts_with(prefix)) {
                add(parameter);
            }
        }
    }

    void present(const Owner& owner) {
        for (const auto& [parameter, row] : rows_) {
            row->setValue(parameter.get(owner));
        }
    }

    void setRowVisible(std::string_view key, bool visible) {
        for (const auto& [parameter, row] : rows_) {
            if (parameter.key == key) {
                row->setVisible(visible);
            }
        }
    }

private:
    bool explained_;
    Edited edited_;
    std::vector<std::pair<Parameter, ParameterRow*>> rows_;
};

/// Sets the units of every row inside `parent`.
inline void setFormUnits(const QWidget& parent, Units units) {
    for (ParameterRow* row : parent.findChildren<ParameterRow*>()) {
        row->setUnits(units);
    }
}

} // namespace cenote::widgets
