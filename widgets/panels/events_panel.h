#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QTreeWidget>

#include "widgets/controls/segments.h"
#include "widgets/panels/entry.h"

namespace cenote::widgets {

/// Alarms, mode changes and the operator's marks, in time order.
class EventsPanel : public QWidget {
    Q_OBJECT

public:
    enum class Filter { All, Alarms, Marks };

    EventsPanel();

    /// For the title bar, which takes ownership.
    [[nodiscard]] QWidget* tools() const { return filter_; }

    void setEntries(std::vector<Entry> entries);
    void setFilter(Filter filter);

    /// Entries later than this are dimmed.
    void setNow(double now);

    /// Selects a mark and puts the keyboard in its note.
    void editNote(std::size_t mark);

signals:
    void seekAsked(double time);
    void noteWritten(std::size_t mark, const QString& note);
    void removalAsked(std::size_t mark);
    void noteClosed();

protected:
    void changeEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fillList();
    void dimFuture();
    void followSelection();
    void commitNote();
    void closeNote();

    std::vector<Entry> entries_;
    std::vector<Entry> listed_;
    double now_ = 0;
    std::optional<std::size_t> editing_;
    Segments* filter_;
    QTreeWidget* list_;
    QLabel* empty_;
    QWidget* noteRow_;
    QLineEdit* note_;
};

} // namespace cenote::widgets
