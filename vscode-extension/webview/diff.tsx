/** The page of a comparison. Like the panel's, it draws what the server says. */
import { type JSX, render } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Compared, ToDiffPage } from '../src/diff/messages.ts';
import { Comparison } from './diff/comparison.tsx';
import { listen, tell, useSaved } from './host.ts';

function Page(): JSX.Element | null {
  const [news, setNews] = useState<ToDiffPage>();
  // After a reload the extension learns from this what the tab was about.
  const [, save] = useSaved<Compared | null>('compared', null);
  useLayoutEffect(() => {
    tell({ type: 'ready' });
    return listen((message) => {
      if (message.type !== 'compared') return;
      save(message.compared);
      setNews(message);
    });
  }, []);
  return news ? <Comparison compared={news.compared} revision={news.revision} /> : null;
}

render(<Page />, document.body);
