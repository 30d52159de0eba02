//! The workers, and the queue of questions for each.
//!
//! A worker answers one question at a time. Each asker has at most one question waiting, its
//! latest. Work that nobody wants any more is cancelled by ending its worker, and a worker that
//! dies is replaced. Neither loses anything, because a question brings its text along.
//!
//! A lane begins with the small starter, and changes to the whole worker for good at the first
//! question that needs it.

mod delivery;
pub mod in_place;
mod queue;

use std::cell::RefCell;
use std::rc::Rc;

use greibach_engine::Abilities;
use greibach_engine::protocol::{Lane, Question, Reply, Source};
use greibach_worker::BUILD;
use yew::Callback;

use delivery::Deliver;
use queue::Queue;

const LONG_TEXT: usize = 100_000;

pub struct Task {
    pub asker: u32,
    pub source: Rc<Source>,
    pub question: Question,
    pub job: u64,
    pub deliver: Deliver,
}

thread_local! {
    static WATCHER: RefCell<Callback<(Lane, Option<String>)>> = RefCell::default();
    static QUEUES: [RefCell<Queue>; 3] = Default::default();
}

/// Changes a queue, and then keeps its worker busy.
fn with_queue<T>(lane: Lane, change: impl FnOnce(&mut Queue) -> T) -> T {
    QUEUES.with(|queues| {
        let mut queue = queues[lane as usize].borrow_mut();
        let result = change(&mut queue);
        queue.advance(lane);
        if queue.is_idle() {
            tell(lane, None);
        }
        result
    })
}

/// `watcher` hears how far each lane's work is, and `None` when there is none.
pub fn watch(watcher: Callback<(Lane, Option<String>)>) {
    WATCHER.set(watcher);
}

fn tell(lane: Lane, progress: Option<String>) {
    WATCHER.with_borrow(|watcher| watcher.emit((lane, progress)));
}

pub fn cancel(lane: Lane) {
    give_up(lane, "Cancelled. This runs again when you change the grammar or a setting.");
}

/// Starts a lane's worker before it is needed.
pub fn warm_up(lane: Lane) {
    with_queue(lane, |queue| queue.start(lane));
}

/// The browser holds a worker's answers back until it has painted the key, and all other questions wait
/// for the reading. So a short text is read in place. The page's first text is not: whatever that does
/// to the reader, a reload must still open it.
fn read_in_place(lane: Lane, task: &Task) -> Option<Vec<u8>> {
    let is_quick = matches!(task.question, Question::Read(_) | Question::Colours(_))
        && Abilities::starter_converts(&task.source);
    let is_idle = |queue: &mut Queue| {
        queue.is_idle() && queue.running.as_ref().is_some_and(|it| it.source.is_some())
    };
    (is_quick && with_queue(lane, is_idle))
        .then(|| in_place::answer(&task.source, &task.question))?
}

pub fn ask(lane: Lane, task: Task) {
    if let Some(answer) = read_in_place(lane, &task) {
        withdraw(lane, task.asker);
        // What is held is older, and must not come after this.
        delivery::flush();
        return (task.deliver)(Ok(answer));
    }
    // The results for a long text will need the whole worker, which can load while that is read.
    if lane == Lane::Reader && !Abilities::starter_converts(&task.source) {
        with_queue(Lane::Main, |queue| queue.start_whole(Lane::Main));
    }
    with_queue(lane, |queue| queue.push(lane, task));
}

pub fn withdraw(lane: Lane, asker: u32) {
    with_queue(lane, |queue| queue.withdraw(lane, asker, None));
}

fn received(lane: Lane, reply: Option<Reply>) {
    let answer = match reply {
        Some(Reply::Started) => {
            tell(lane, Some(String::new()));
            return with_queue(lane, |queue| queue.watchdog = None);
        }
        Some(Reply::Progress(progress)) => return tell(lane, Some(progress)),
        Some(Reply::Ready(build)) if build == BUILD => {
            return with_queue(lane, |queue| {
                queue.running.iter_mut().for_each(|running| running.ready = true)
            });
        }
        Some(Reply::Ready(_)) | None => {
            return give_up(
                lane,
                "A new release of Greibach is out. Reload the page to go on; your work is kept.",
            );
        }
        Some(Reply::NeedsWhole) => {
            return with_queue(lane, |queue| {
                queue.end_worker();
                queue.start_whole(lane);
            });
        }
        Some(Reply::Answer(answer)) => Ok(answer),
        Some(Reply::Failed(why)) => Err(why),
    };
    let task = with_queue(lane, |queue| {
        queue.retrying = false;
        let task = queue.finish(lane);
        // A worker never gives memory back, and a search on a long text takes much. While more
        // searches wait it stays, because an ended one's memory would overlap with the next one's.
        if lane == Lane::Background
            && queue.waiting.is_empty()
            && task.as_ref().is_some_and(|task| task.source.text.len() > LONG_TEXT)
        {
            queue.running = None;
        }
        task
    });
    if let Some(task) = task {
        delivery::hold(task.deliver, answer);
    }
    if QUEUES.with(|queues| queues.iter().all(|queue| queue.borrow().is_idle())) {
        delivery::flush();
    }
}

fn died(lane: Lane) {
    if !with_queue(lane, |queue| queue.retrying) {
        return with_queue(lane, |queue| {
            queue.end_worker();
            queue.retrying = !queue.waiting.is_empty();
        });
    }
    give_up(
        lane,
        "The background worker stopped twice on this, perhaps for lack of memory or because it could not be loaded. Your grammar is safe; edit it or reload the page to try again.",
    );
}

fn give_up(lane: Lane, why: &str) {
    let tasks = with_queue(lane, |queue| {
        queue.retrying = false;
        queue.end_worker();
        std::mem::take(&mut queue.waiting)
    });
    tasks.into_iter().for_each(|task| delivery::hold(task.deliver, Err(why.into())));
    delivery::flush();
}
