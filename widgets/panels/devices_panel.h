#pragma once

#include "core/dive/command.h"
#include "widgets/controls/icons.h"
#include "widgets/controls/parameter_form.h"

namespace cenote::widgets {

/// One thing's state: a sign and a name, figures, and what is wrong with it.
class StateCard : public QWidget {
    Q_OBJECT

public:
    struct State {
        QString name;
        QString aside; ///< Beside the name.
        QString figures;
        QString trouble;
        QString help;
        Tone tone = Tone::Good;

        bool operator==(const State&) const = default;
    };

    StateCard();
    void present(const State& state);

private:
    State shown_{.tone = Tone::Plain};
    IconSign* sign_;
    QLabel* name_;
    QLabel* aside_;
    QLabel* figures_;
    QLabel* trouble_;
};

/// The devices of a real vehicle and its recording, with what can be set while it dives.
class DevicesPanel : public QWidget {
    Q_OBJECT

public:
    explicit DevicesPanel(QAction* zeroDepth);

    /// `sonar` is given if the vehicle has a scanning sonar.
    void present(const std::vector<StateCard::State>& states, const std::optional<dive::SonarSetup>& sonar);

signals:
    void sonarEdited(const dive::SonarSetup& setup);

private:
    QBoxLayout* cardColumn_;
    std::vector<StateCard*> cards_;
    QLabel* sonarHeading_;
    ParameterForm<dive::SonarSetup>* sonarForm_;
    dive::SonarSetup reported_;
    dive::SonarSetup wanted_; ///< Ahead of what is reported, so that one edit does not undo the one before.
};

} // namespace cenote::widgets
