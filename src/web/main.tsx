import { render } from 'preact';
import { App } from './app.tsx';
import './page.css';
import './form/form.css';
import './answer.css';
import './files/files.css';
import './shop/shop.css';
import './order/order.css';
import './order/print.css';
import './item/item.css';
import './catalogue/catalogue.css';

render(<App />, document.body);
