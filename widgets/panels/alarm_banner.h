#pragma once

#include <QLabel>

namespace cenote::widgets {

/// The alarms that await the operator. It takes no room while there are none.
class AlarmBanner : public QWidget {
    Q_OBJECT

public:
    explicit AlarmBanner(QAction* acknowledge);
    void present(const QStringList& alarms);

private:
    QLabel* text_;
};

} // namespace cenote::widgets
