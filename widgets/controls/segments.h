#pragma once

#include <QToolButton>
#include <vector>

namespace cenote::widgets {

/// A row of choices. A click only asks: the one that is lit is always the one last given to setCurrent().
class Segments : public QWidget {
    Q_OBJECT

public:
    struct Choice {
        QString label;
        QString help;
    };

    Segments(const QString& name, const std::vector<Choice>& choices);

    [[nodiscard]] int current() const { return current_; }
    void setCurrent(int index);

signals:
    void chosen(int index);

private:
    std::vector<QToolButton*> buttons_;
    int current_ = 0;
};

} // namespace cenote::widgets
