//! One process that answers many cases, through its standard input and output.
//!
//! A thread serves each pipe, so that a process which neither reads nor writes blocks nothing but them. Both end
//! when the process is killed.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Instant;

use wait_timeout::ChildExt;

use super::child::{self, Group, MAX_OUTPUT, fatal};
use super::sentinel::Sentinel;
use crate::campaign::outcome::{Limits, TICK, Trial};

/// So many lines may wait to be read. Then the process is held up, as by a full pipe.
const BACKLOG: usize = 16;

pub(super) struct Session {
    group: Group,
    requests: Sender<String>,
    lines: Receiver<String>,
    /// What it has written to its standard error during this case.
    errors: File,
}

impl Session {
    /// If it `merges`, what the process writes to its standard error counts as output.
    pub fn start(mut command: Command, merges: bool, sentinel: &Sentinel) -> Trial<Session> {
        let (reader, writer) = io::pipe().map_err(fatal)?;
        let errors = tempfile::tempfile().map_err(fatal)?;
        let stderr =
            if merges { writer.try_clone().map(Stdio::from) } else { errors.try_clone().map(Stdio::from) };
        command.stdin(Stdio::piped()).stdout(writer).stderr(stderr.map_err(fatal)?);
        let mut group = Group::spawn(command, sentinel)?;

        let mut input = group.leader.stdin.take().expect("the input is piped");
        let (requests, waiting) = mpsc::channel::<String>();
        let write = move || waiting.iter().try_for_each(|request| input.write_all(request.as_bytes()));
        thread::Builder::new().spawn(write).map_err(fatal)?;

        let (sender, lines) = mpsc::sync_channel(BACKLOG);
        let read = move || {
            let mut reader = BufReader::new(reader);
            let mut line = Vec::new();
            while (&mut reader)
                .take(MAX_OUTPUT + 1)
                .read_until(b'\n', &mut line)
                .is_ok_and(|length| length > 0)
                && sender.send(String::from_utf8_lossy(&line).into_owned()).is_ok()
            {
                line.clear();
            }
        };
        thread::Builder::new().spawn(read).map_err(fatal)?;
        Ok(Session { group, requests, lines, errors })
    }

    /// Sends `request`, and gives the output up to the first line that `is_last`. After a failure the session is
    /// of no further use.
    pub fn exchange(&mut self, request: String, is_last: fn(&str) -> bool, limits: &Limits) -> Trial<String> {
        // If the process is gone, reading will show it.
        let _ = self.requests.send(request);
        let start = Instant::now();
        let mut next_look = TICK;
        let mut output = String::new();
        loop {
            match self.lines.recv_timeout(TICK) {
                Ok(line) => {
                    output += &line;
                    if output.len() as u64 <= MAX_OUTPUT && is_last(&line) {
                        self.errors.set_len(0).and_then(|()| self.errors.rewind()).map_err(fatal)?;
                        return Ok(output);
                    }
                }
                // A process that it has started may still hold the pipe open.
                Err(RecvTimeoutError::Timeout) => {
                    if self.group.leader.try_wait().map_err(fatal)?.is_some() {
                        self.group.kill();
                    }
                }
                Err(RecvTimeoutError::Disconnected) => {
                    if let Some(status) = self.group.leader.wait_timeout(TICK).map_err(fatal)? {
                        return Err(child::ending(status, &(output + &child::contents(&self.errors)?)));
                    }
                }
            }
            if output.len() as u64 > MAX_OUTPUT || child::is_too_long(&self.errors) {
                return Err(child::too_long());
            } else if start.elapsed() >= next_look {
                self.group.within(limits, start)?;
                next_look = start.elapsed() + TICK;
            }
        }
    }
}
