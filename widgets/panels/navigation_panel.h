#pragma once

#include "widgets/controls/parameter_form.h"
#include "widgets/controls/segments.h"
#include "widgets/panels/load_meter.h"

namespace cenote::widgets {

/// The mode, the prior map, the pose and the particle budget, with what the budget costs.
class NavigationPanel : public QWidget {
    Q_OBJECT

public:
    struct Actions {
        QAction* loadPrior;
        QAction* setPose;
        QAction* searchMap;
        QAction* settings;
    };

    explicit NavigationPanel(const Actions& actions);

    /// `prior` names the prior map in force, if any.
    void present(const navigation::Snapshot& snapshot, const QString& prior);

    /// One sigma of a position that the operator gives.
    [[nodiscard]] double poseSpread() const { return spread_->value(); }

signals:
    /// Of one of dive::settingParameters().
    void settingEdited(const std::string& key, double value);

private:
    Segments* mode_;
    QLabel* prior_;
    ParameterRow* spread_;
    Segments* budget_;
    ParameterForm<dive::Settings>* limits_;
    LoadMeter* meter_;
};

} // namespace cenote::widgets
